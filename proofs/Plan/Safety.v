(** A move that the plan allows is safe, and leaves every other pending move allowed. *)

From Gridpark Require Export Progress.

Section Safety.
  Context {node : Type} `{Eq node}.
  Variables (adjacent : node -> node -> Prop) (L : lot node) (ties : list (node * node -> Z)).
  Variable first : flow node -> node -> node.
  Hypothesis Priority : is_priority first.
  Notation optimum := (unique_optimum adjacent L ties).
  Notation may_move := (may_move first).

  Lemma may_move_perm c d f g u w :
    Permutation c d -> Permutation f g -> may_move c f u w = may_move d g u w.
  Proof.
    intros P Q. apply eq_true_iff_eq. rewrite !may_move_spec.
    rewrite (count_perm w _ _ P), (outflow_perm w _ _ Q), (proj2 Priority f g w), Q; [easy|].
    split; now apply count_perm.
  Qed.

  Theorem pending_stays_allowed u w x y c f : x <> u ->
    may_move (u :: c) ((u, w) :: f) u w = true ->
    may_move (u :: c) ((u, w) :: f) x y = true -> may_move (w :: c) f x y = true.
  Proof.
    rewrite !may_move_spec. unfold outflow. intros other [_ mover] [[|arc] waiter]; [congruence|].
    split; [easy|]. destruct waiter as [sink|[empty is_first]]; [left; simpl in sink; lia|].
    destruct (eqb_spec w y) as [->|elsewhere].
    - destruct mover as [sink|[_ ?]]; [left; simpl in sink; lia | congruence].
    - simpl in empty. right. split; [simpl; compare_all|]. rewrite <- is_first.
      apply Priority. intro v. simpl. split; compare_all.
  Qed.

  (** What holds of every state on the way, where [f] is what remains of the plan. *)
  Record on_course (s : state) (f : flow node) : Prop := {
    is_optimum : optimum (places s) f;
    is_safe : safe L (places s);
    piles_stay : forall v, 0 < outflow f v -> count v (places s) <= 1;
    pending_allowed : forall u w, In (u, w) s -> w = u \/ may_move (places s) f u w = true }.

  Lemma on_course_idle c f :
    optimum c f -> safe L c -> (forall v, 0 < outflow f v -> count v c <= 1) ->
      on_course (idle c) f.
  Proof.
    intros. split; rewrite places_idle; auto. intros u w (v & [= <- <-] & _)%in_map_iff. now left.
  Qed.

  Lemma on_course_perm s s' f g :
    Permutation s s' -> Permutation f g -> on_course s f -> on_course s' g.
  Proof.
    intros P Q [Optimum Safe Piles Pending]. pose proof (Permutation_map fst P) as R.
    split; [eauto using optimum_perm | eauto using safe_perm | |].
    - intro v. rewrite <- (outflow_perm v _ _ Q). unfold places. rewrite <- (count_perm v _ _ R).
      apply Piles.
    - intros u w robot. rewrite <- (may_move_perm (places s) _ f) by easy. apply Pending.
      now rewrite P.
  Qed.

  Lemma on_course_look u w s f : w = u \/ may_move (u :: places s) f u w = true ->
    on_course ((u, u) :: s) f -> on_course ((u, w) :: s) f.
  Proof.
    intros allowed [Optimum Safe Piles Pending]. split; try easy.
    intros x y [[= <- <-]|other]; [easy | apply Pending; now right].
  Qed.

  Lemma on_course_move u w s f :
    w <> u -> on_course ((u, w) :: s) ((u, w) :: f) -> on_course ((w, w) :: s) f.
  Proof.
    intros differs [Optimum Safe Piles Pending]. simpl places in *.
    destruct (Pending u w (in_eq _ _)) as [|allowed]; [easy|].
    pose proof (proj1 (may_move_spec _ _ _ _) allowed) as [_ head].
    pose proof (optimum_fits _ _ u w Optimum (in_eq _ _)) as fits.
    unfold inflow, outflow in *. simpl in head, fits, Piles.
    split; simpl places.
    - eapply remainder_is_optimum, Optimum.
    - assert (open : ~ In w (blocked L)) by now destruct Optimum as [[[_ ?]%Forall_inv _] _].
      apply room_open in open. intro v. specialize (Safe v). simpl in Safe |- *. compare_all.
    - intro v. specialize (Piles v). unfold outflow. simpl. compare_all.
    - intros x y [[= <- <-]|other]; [now left|].
      destruct (Pending x y (in_cons _ _ _ other)); [now left | right].
      apply (pending_stays_allowed u); try easy. intros ->.
      apply in_places, count_In in other. specialize (Piles u). compare_all.
  Qed.

  (** One event keeps the swarm on course, if whoever looks now stays or takes an allowed arc. *)
  Lemma on_course_step {frame} decide s f (e : event frame) : on_course s f ->
    (forall u own, In u (places s) ->
       decide (places s) u own = u \/ may_move (places s) f u (decide (places s) u own) = true) ->
    exists rest, Permutation f (crossed s e ++ rest) /\ on_course (step decide s e) rest.
  Proof.
    intros Course careful.
    pose proof (fun r a b => Permutation_middle a b r : Permutation (A := node * node) _ _)
      as middle.
    destruct (step_effect decide s e) as [|a u b own E|a u w b E differs]; [now exists f | |].
    - exists f. split; [easy|]. eapply on_course_perm; [apply middle | easy | apply on_course_look].
      + rewrite <- (may_move_perm (places s) _ f); [|rewrite E; apply places_at | easy].
        apply careful, (in_places _ _ u). rewrite E. apply in_elt.
      + apply (on_course_perm s _ f); [now rewrite E, middle | easy..].
    - destruct (pending_allowed _ _ Course u w) as [|[[rest P]%take_out _]%may_move_spec];
        [rewrite E; apply in_elt | easy|].
      exists rest. split; [easy|]. eapply on_course_perm; [apply middle | easy|].
      apply (on_course_move u); [easy|].
      apply (on_course_perm s _ f); [now rewrite E, middle | easy..].
  Qed.
End Safety.
