(** The planner follows the plan, so it parks the swarm. *)

From Gridpark Require Export Works CommonFrame Renaming.

Lemma in_tails_into f u w : In u (tails_into f w) <-> In (u, w) f.
Proof.
  unfold tails_into. rewrite in_map_iff. setoid_rewrite filter_In. setoid_rewrite eqb_true.
  split; [now intros ([] & <- & ? & <-) | now exists (u, w)].
Qed.

Theorem thinnest_first_is_priority : is_priority thinnest_first.
Proof.
  split.
  - intros f w ([u ?] & <- & arc%in_tails_into)%count_In%in_map_iff.
    eapply in_tails_into, least_spec, arc.
  - intros f g w same. unfold thinnest_first. rewrite (least_ext (rank f w) (rank g w)).
    + apply least_same_members; [now intros [] [] [= _ _ _ _ -> ->]|].
      intro u. now rewrite !in_tails_into, !count_In, (proj1 (same u)).
    + intro u. unfold rank. rewrite (proj1 (same u)). do 4 f_equal.
      apply eq_true_iff_eq. now rewrite !member_In, !count_In, (proj2 (same _)).
Qed.

Lemma choice_obeys L first c f u m : Forall (usable adjacent L) f ->
  is_choice m (allowed_steps first c f u) = true -> obeys first c f u (go u m).
Proof.
  intro Usable. unfold is_choice. destruct (allowed_steps first c f u) eqn:allowed.
  - intros ->%eqb_true. right. split; [apply go_stay|]. intro v. apply not_true_is_false. intro may.
    pose proof (proj1 (may_move_spec _ _ _ _) may) as [arc _].
    destruct (proj1 (Forall_forall _ _) Usable _ arc) as [(m & E & step)%in_map_iff _]. simpl in E.
    subst v.
    apply (in_nil (a := m)). rewrite <- allowed. now apply filter_In.
  - rewrite <- allowed. intros [_ ?]%member_In%filter_In. now left.
Qed.

Section OnGrid.
  Variables (X : axes) (L : lot point) (ties : list (point * point -> Z)).
  Variables (first : flow point -> point -> point) (solve : lot point -> list point -> flow point).
  Variable choose : flow point -> point -> list move -> move.
  Variables (start : list point) (plan : flow point).

  (** Flows and their costs are given in the lot's frame. *)
  Let common := lot_frame X L.
  Let optimum := unique_optimum adjacent (seen_lot common L) ties.
  Let decide := on_grid X L (planner X first solve choose).

  Hypothesis Nonempty : slots L <> [].
  Hypothesis Rigid : asymmetric X L.
  Hypothesis Priority : is_priority first.
  Hypothesis Chooses : forall f u allowed, is_choice (choose f u allowed) allowed = true.
  Hypothesis Solver : forall c f, optimum c f -> length f <= length plan ->
    Permutation f (solve (seen_lot common L) c).
  Hypothesis Start : is_start L start.
  Hypothesis Optimum : optimum (map (into common) start) plan.

  Let decide_in_common c u (_ : symmetry) :=
    let f := solve (seen_lot common L) (seen identity c) in
    go u (choose f u (allowed_steps first (seen identity c) f u)).

  Lemma planner_in_common c u own :
    decide_in_common (map (into common) c) (into common u) own = into common (decide c u own).
  Proof.
    unfold decide, on_grid, planner, decide_in_common. set (pose := (_, u)).
    assert (agree := common_frame X L pose Nonempty Rigid (permitted X own)).
    fold common in agree. rewrite seen_lot_seen, seen_seen, agree.
    set (mine := lot_frame X (seen_lot pose L)) in *.
    assert (here : into mine (0, 0)%Z = into common u).
    { rewrite <- agree, into_compose. change u with (snd pose).
      now rewrite <- out_origin, into_out. }
    replace (seen identity _) with (seen common c)
      by (apply seen_equal; now rewrite (map_ext _ _ into_identity), map_id).
    rewrite here. generalize (choose (solve (seen_lot common L) (seen common c)) (into common u)
      (allowed_steps first (seen common c) (solve (seen_lot common L) (seen common c)) (into common
        u))).
    intro m. rewrite <- here, <- agree. autorewrite with isometry. apply (out_injective mine).
    rewrite out_go, !out_into. now destruct (turn_move _ m).
  Qed.

  Lemma planner_follows_plan :
    follows_plan adjacent (seen_lot common L) ties first (length plan) decide_in_common.
  Proof.
    intros c f u own Now short _. unfold decide_in_common.
    assert (P : Permutation c (seen identity c))
      by now rewrite seen_perm, (map_ext _ _ into_identity), map_id.
    assert (Q := Solver _ f (optimum_perm _ _ _ _ P (Permutation_refl f) Now) short).
    unfold obeys. setoid_rewrite (may_move_perm first Priority _ _ _ _ _ _ P Q).
    apply (choice_obeys (seen_lot common L)); [rewrite <- Q; apply Now | apply Chooses].
  Qed.

  Theorem planner_parks : solves_with L decide (eq (length plan)) start.
  Proof.
    assert (injective : forall u v, into common u = into common v -> u = v).
    { intros u v E%(f_equal (out_of common)). now rewrite !out_into in E. }
    apply (solves_renamed (into common) L (seen_lot common L) decide decide_in_common);
      try apply seen_perm; auto using planner_in_common.
    apply (plan_works adjacent _ ties first); auto using planner_follows_plan.
    apply (start_renamed _ L); auto using seen_perm. apply seen_perm.
  Qed.
End OnGrid.
