(** Facts about the executions of any algorithm. *)

From Gridpark Require Export Lists.

Lemma until_S {frame} t (schedule : nat -> event frame) :
  until (S t) schedule = until t schedule ++ [schedule t].
Proof. unfold until. now rewrite seq_S, map_app. Qed.

Lemma until_later {frame} t t' (schedule : nat -> event frame) :
  t <= t' -> exists later, until t' schedule = until t schedule ++ later.
Proof.
  intro. replace t' with (t + (t' - t)) by lia. unfold until. rewrite seq_app, map_app. eauto.
Qed.

Lemma until_prefix {frame} t (schedule : nat -> event frame) some later :
  some ++ later = until t schedule -> some = until (length some) schedule.
Proof.
  assert (long : forall n, length (until n schedule) = n)
    by (intro; unfold until; now rewrite map_length, seq_length).
  intro E. destruct (until_later (length some) t schedule) as [more E'].
  { rewrite <- (long t), <- E, app_length. lia. }
  rewrite E' in E. apply (f_equal (firstn (length some))) in E.
  rewrite !firstn_app, long, Nat.sub_diag, !firstn_O, !app_nil_r, !firstn_all2 in E;
    now rewrite ?long.
Qed.

Section Executions.
  Context {node frame : Type} `{Eq node} (L : lot node).
  Variable decide : list node -> node -> frame -> node.
  Notation step := (step decide).
  Notation after := (after decide).
  Notation moves := (moves decide).

  Lemma places_idle (robots : list node) : places (idle robots) = robots.
  Proof. unfold places, idle. rewrite map_map. apply map_id. Qed.

  Lemma places_at (a : list (node * node)) r b :
    Permutation (places (a ++ r :: b)) (fst r :: places (a ++ b)).
  Proof. unfold places. now rewrite <- Permutation_middle. Qed.

  Lemma in_places s (u w : node) : In (u, w) s -> In u (places s).
  Proof. apply (in_map fst). Qed.

  Lemma after_app s a b : after s (a ++ b) = after (after s a) b.
  Proof. apply fold_left_app. Qed.

  Lemma moves_app a b : forall s, moves s (a ++ b) = moves s a ++ moves (after s a) b.
  Proof. induction a; intro; simpl; [easy|]. now rewrite IHa, app_assoc. Qed.

  (** The three things that an event can do: the next state, and the edges crossed. *)
  Inductive effect (s : state) : state -> list (node * node) -> Prop :=
  | nothing : effect s s []
  | decided a u b f : s = a ++ (u, u) :: b -> effect s (a ++ (u, decide (places s) u f) :: b) []
  | moved a u w b : s = a ++ (u, w) :: b -> w <> u -> effect s (a ++ (w, w) :: b) [(u, w)].

  Lemma step_effect s e : effect s (step s e) (crossed s e).
  Proof.
    destruct e as [i f|i]; simpl; destruct (nth_error s i) as [[u w]|] eqn:found;
      try (rewrite update_beyond by easy; constructor);
      apply nth_error_split in found as (a & b & -> & <-); rewrite update_at;
      destruct (eqb_spec w u) as [->|]; now constructor.
  Qed.

  Lemma length_after events : forall s, length (after s events) = length s.
  Proof.
    induction events as [|e events IH]; intro s; simpl; [easy|]. rewrite IH.
    destruct (step_effect s e); subst; now rewrite ?app_length.
  Qed.

  Lemma parked_stays s events : parked L decide s -> after s events = s /\ moves s events = [].
  Proof.
    intros [_ still]. induction events as [|e events IH]; simpl; [easy|].
    destruct (step_effect s e) as [|a u b f E|a u w b E]; [easy| |].
    - destruct (still u u) as [_ ->]; [subst; apply in_elt | now rewrite <- E].
    - destruct (still u w); [subst; apply in_elt | easy].
  Qed.

  Lemma solves_settles start schedule :
    solves L decide start -> fair (length start) schedule -> settles L decide start schedule.
  Proof.
    intros Solves (Safe & _ & _ & t & Parked & _)%Solves. split; [easy|]. exists t.
    intros t' [later ->]%(until_later _ _ schedule).
    rewrite after_app, (proj1 (parked_stays _ _ Parked)). apply Parked.
  Qed.

  Theorem fixed_frames_ask_less start :
    solves L decide start -> solves_in_fixed_frames L decide start.
  Proof. intros Solves schedule Fair _. now apply solves_settles. Qed.

  Lemma quiet_places events : forall s, moves s events = [] -> places (after s events) = places s.
  Proof.
    induction events as [|e events IH]; intro s; simpl; [easy|]. intros [now later]%app_eq_nil.
    rewrite (IH _ later). destruct (step_effect s e); subst; unfold places; now rewrite ?map_app.
  Qed.

  Lemma pending_moves i u w events : w <> u -> forall s,
    nth_error s i = Some (u, w) -> moves s (events ++ [Move i]) <> [].
  Proof.
    intro differs. induction events as [|e events IH]; intros s found; simpl.
    - rewrite found. now compare_all.
    - intros [now later]%app_eq_nil. revert later. apply IH.
      destruct e as [j f|j]; simpl in *; rewrite nth_error_update, found;
        destruct (Nat.eqb_spec j i) as [->|]; rewrite ?found in now; simpl; now compare_all.
  Qed.

  (** Under a fair schedule, while some robot wants to move in every frame, a move is to come. *)
  Lemma fair_progress s schedule t u : fair (length s) schedule ->
    let robots := places (after s (until t schedule)) in
    In u robots -> (forall f, decide robots u f <> u) ->
    exists t', length (moves s (until t schedule)) < length (moves s (until t' schedule)).
  Proof.
    intros Fair robots [i found]%In_nth_error eager.
    assert (exists_i : i < length s).
    { rewrite <- (length_after (until t schedule)), <- (map_length fst).
      apply nth_error_Some. fold (places (after s (until t schedule))) robots. congruence. }
    destruct (Fair i t exists_i) as [(t1 & f & le1 & looks) _].
    destruct (Fair i (S t1) exists_i) as [_ (t2 & le2 & goes)].
    destruct (until_later _ _ schedule le1) as [a Ha], (until_later _ _ schedule le2) as [b Hb].
    exists (S t2).
    rewrite until_S, Hb, until_S, Ha, looks, goes, <- !app_assoc, moves_app, app_length.
    set (now := after s _) in *. destruct (moves now _) eqn:quiet; [exfalso | simpl; lia].
    rewrite moves_app in quiet. apply app_eq_nil in quiet as [same%quiet_places quiet].
    fold robots in same. rewrite <- same in found. unfold places in found.
    rewrite nth_error_map in found.
    destruct (nth_error (after now a) i) as [[? w]|] eqn:robot; [injection found as -> | easy].
    revert quiet. apply (pending_moves i u (if w == u then decide robots u f else w)).
    - specialize (eager f). compare_all.
    - simpl. now rewrite nth_error_update, Nat.eqb_refl, robot, same.
  Qed.

  Lemma safe_perm c c' : Permutation c c' -> safe L c -> safe L c'.
  Proof. intros P Safe v. now rewrite <- (count_perm v _ _ P). Qed.

  Lemma full_perm c c' : Permutation c c' -> full L c -> full L c'.
  Proof.
    intros P Full v. rewrite <- (count_perm v _ _ P), <- (Permutation_length P). apply Full.
  Qed.

  Lemma room_open v : ~ In v (blocked L) -> room L v = max 1 (capacity L v).
  Proof. rewrite count_In. unfold room. destruct (Nat.eqb_spec (count v (blocked L)) 0); lia. Qed.

  Lemma room_at_most v : room L v <= max 1 (capacity L v).
  Proof. unfold room. destruct (_ =? _); lia. Qed.

  Lemma safe_unblocked c v : safe L c -> In v c -> ~ In v (blocked L).
  Proof.
    intro Safe. specialize (Safe v). rewrite !count_In. unfold room in Safe.
    destruct (Nat.eqb_spec (count v (blocked L)) 0); lia.
  Qed.

  Lemma start_safe c : is_start L c -> safe L c.
  Proof.
    intros [distinct open] v. apply (count_NoDup v) in distinct. specialize (open v).
    rewrite (count_In v c) in open. destruct (count v c); [lia|].
    rewrite room_open by (apply open; lia). lia.
  Qed.
End Executions.
