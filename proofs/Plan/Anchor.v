(** The anchors' rule is safe. Nobody enters or leaves a zone, so the robots in it keep giving the
    same frame, while the others follow the plan until none of them can move. *)

From Gridpark Require Export Safety.

Section Anchor.
  Context {node frame : Type} `{Eq node}.
  Variables (adjacent : node -> node -> Prop) (L : lot node)
    (decide : list node -> node -> frame -> node).

  (** The zone, and the costs and orders in the anchors' frame. A robot waits for the arc to its
      [next] node, which depends only on the flows out of its own. *)
  Variables (zone : node -> bool) (ties : list (node * node -> Z))
    (first next : flow node -> node -> node).
  Hypothesis Priority : is_priority first.
  Hypothesis Local :
    forall f g u, (forall w, count (u, w) f = count (u, w) g) -> next f u = next g u.
  Notation optimum := (unique_optimum adjacent L ties).

  Definition anchored_move c f u w :=
    negb (zone u) && negb (zone w) && (next f u == w) && may_move first c f u w.
  Definition someone_can_move c f := exists u w, In u c /\ anchored_move c f u w = true.

  Variables (start : list node) (plan : flow node).
  Definition same_zone c := forall v, zone v = true -> count v c = count v start.

  Hypothesis Safe : safe L start.
  Hypothesis Optimum : optimum start plan.
  Hypothesis Piles : forall v, 0 < outflow plan v -> count v start <= 1.

  (** Nothing is asked of the robots once nobody can move. *)
  Hypothesis Rule : forall c f u own,
    optimum c f -> length f <= length plan -> same_zone c -> someone_can_move c f -> In u c ->
    decide c u own = u \/ anchored_move c f u (decide c u own) = true.

  Lemma anchored_move_spec c f u w : anchored_move c f u w = true <->
    (zone u = false /\ zone w = false /\ next f u = w) /\ may_move first c f u w = true.
  Proof. unfold anchored_move. rewrite !andb_true_iff, !negb_true_iff, eqb_true. tauto. Qed.

  Let held s f := on_course adjacent L ties first s f /\ length f <= length plan /\
    same_zone (places s) /\
    forall u w, In (u, w) s -> w = u \/ zone u = false /\ zone w = false /\ next f u = w.

  Lemma anchor_step s f e :
    held s f -> someone_can_move (places s) f -> exists rest, held (step decide s e) rest.
  Proof.
    intros (Course & short & Zone & Pending) busy.
    pose proof (fun u own => Rule _ _ u own (is_optimum _ _ _ _ _ _ Course) short Zone busy)
      as rule.
    setoid_rewrite anchored_move_spec in rule.
    destruct (on_course_step _ _ _ _ Priority decide _ _ e Course) as (rest & P & Course').
    { intros u own robot. destruct (rule u own robot); tauto. }
    exists rest. split; [easy|]. split; [rewrite P, app_length in short; lia|]. clear Course' busy.
    destruct (step_effect decide s e) as [|a u b own E|a u w b E differs].
    1, 2: setoid_rewrite <- (Local f rest _ (fun w => count_perm _ _ _ P)).
    - easy.
    - split; [subst s; unfold places in *; now rewrite map_app in *|].
      intros x y [|[[= <- <-]|]]%in_app_or;
        try solve [apply Pending; subst s; auto using in_or_app, in_cons].
      destruct (rule u own); [subst s; eapply in_places, in_elt | tauto..].
    - subst s. destruct (Pending u w (in_elt _ _ _)) as [|(? & ? & _)]; [easy|]. split.
      + intros v inside. rewrite <- (Zone v inside), !(count_perm v _ _ (places_at _ _ _)). simpl.
        compare_all.
      + intros x y [[= <- <-]|other]%in_elt_inv; [now left|].
        rewrite <- (Local f rest); [apply Pending; rewrite <- Permutation_middle; now right|].
        intro v. rewrite (count_perm _ _ _ P). simpl.
        destruct (eqb_spec (u, w) (x, v)) as [[= <- <-]|]; [|easy].
        generalize (piles_stay _ _ _ _ _ _ Course u). apply in_places, count_In in other.
        rewrite (outflow_perm u _ _ P), (count_perm u _ _ (places_at _ _ _)). unfold outflow. simpl.
        compare_all.
  Qed.

  (** Until nobody can move, every state is safe and has the same robots in the zone. Then nothing
      is pending, so any other rule may take over. *)
  Theorem anchor_is_safe schedule t :
    let at_time t := after decide (idle start) (until t schedule) in
    (forall t' f, t' < t -> optimum (places (at_time t')) f ->
      someone_can_move (places (at_time t')) f) ->
    safe L (places (at_time t)) /\ same_zone (places (at_time t)) /\ exists f,
      optimum (places (at_time t)) f /\
      (~ someone_can_move (places (at_time t)) f -> forall u w, In (u, w) (at_time t) -> w = u).
  Proof.
    intros at_time busy.
    assert (exists f, held (at_time t) f) as (f & [Now Safe' _ Allowed] & _ & Zone & Pending).
    { induction t as [|t IH].
      - exists plan. split; [now apply on_course_idle|]. unfold at_time. simpl. rewrite places_idle.
        do 2 (split; [easy|]). intros u w (? & ? & _)%in_map_iff. left. congruence.
      - destruct IH as [f Held]; [auto|]. unfold at_time. rewrite until_S, after_app.
        apply (anchor_step _ f); [easy|]. apply busy; [lia | apply Held]. }
    do 2 (split; [easy|]). exists f. split; [easy|]. intros done u w robot.
    destruct (Allowed u w robot), (Pending u w robot); try easy.
    destruct done. exists u, w. rewrite anchored_move_spec. eauto using in_places.
  Qed.
End Anchor.
