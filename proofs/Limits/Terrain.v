(** The moves of any algorithm that parks are a feasible flow. So none needs fewer moves than the
    plan, and none serves a region that obstacles close off with the wrong number of robots. *)

From Gridpark Require Export Optimum Prefixes Regions.

Section Terrain.
  Context {node frame : Type} `{Eq node}.
  Variables (adjacent : node -> node -> Prop) (L : lot node).
  Variables (decide : list node -> node -> frame -> node) (any : frame).
  Hypothesis OneEdge : forall c u f, decide c u f = u \/ adjacent u (decide c u f).

  Lemma moves_are_flow events : forall s,
    (forall u w, In (u, w) s -> w = u \/ adjacent u w) ->
    (forall some later, some ++ later = events -> safe L (places (after decide s some))) ->
    full L (places (after decide s events)) ->
      feasible adjacent L (places s) (moves decide s events).
  Proof.
    induction events as [|e events IH]; intros s Near Safe Full; [now apply feasible_nil|].
    specialize (IH (step decide s e)).
    assert (Later := fun some later E => Safe (e :: some) later (f_equal (cons e) E)). simpl in *.
    destruct (step_effect decide s e) as [|a u b f E|a u w b E differs]; [auto | |]; subst s;
      (eapply feasible_perm; [symmetry; apply places_at | reflexivity|]).
    - eapply feasible_perm; [|reflexivity | apply IH; try easy]; [now rewrite places_at|].
      intros x y [|[[= <- <-]|]]%in_app_or; auto using in_or_app, in_cons.
    - apply feasible_move. split; [split|].
      + now destruct (Near u w (in_elt _ _ _)).
      + apply (safe_unblocked _ _ _ (Later [] _ eq_refl)), (in_places _ _ w), in_elt.
      + eapply feasible_perm; [|reflexivity | apply IH; try easy]; [now rewrite places_at|].
        intros x y [|[[= <- <-]|]]%in_app_or; auto using in_or_app, in_cons.
  Qed.

  Lemma solution_is_flow allowed start : solves_with L decide allowed start ->
    exists f, feasible adjacent L start f /\ allowed (length f) /\ safe L start.
  Proof.
    intro Solves.
    destruct (solves_after L _ any _ _ [] Solves) as (Safe & events & [Full _] & Allowed).
    simpl in Safe. rewrite places_idle in Safe. exists (moves decide (idle start) events).
    split; [|easy].
    rewrite <- (places_idle start) at 1.
    apply moves_are_flow; [|intros; apply (solves_after L _ any _ _ _ Solves) | easy].
    intros u w (? & [= <- <-] & _)%in_map_iff. now left.
  Qed.

  (** This binds each single execution, however kind its schedule. *)
  Theorem no_fewer_moves ties start plan schedule m : unique_optimum adjacent L ties start plan ->
    always_safe L decide start schedule -> parks_in L decide m start schedule -> length plan <= m.
  Proof.
    intros Optimum Safe (t & [Full _] & <-). apply (optimum_shortest _ _ _ Optimum).
    rewrite <- (places_idle start) at 1. apply moves_are_flow; [| |easy].
    - intros u w (? & [= <- <-] & _)%in_map_iff. now left.
    - intros some later E%until_prefix. rewrite E. apply Safe.
  Qed.

  Variable region : node -> bool.
  Notation within := (within region).

  Lemma within_app l l' : within (l ++ l') = within l + within l'.
  Proof. unfold Regions.within. now rewrite filter_app, app_length. Qed.

  Lemma within_map {A} (old new : A -> node) l :
    (forall x, In x l -> region (old x) = region (new x)) ->
      within (map old l) = within (map new l).
  Proof.
    unfold Regions.within. induction l as [|x l IH]; intro same; simpl; [easy|].
    rewrite (same x (in_eq _ _)). destruct (region (new x)); simpl; auto using in_cons.
  Qed.

  Lemma within_fewer l l' : (forall v, count v l <= count v l') -> within l <= within l'.
  Proof.
    intros [rest P%(filter_perm region)%Permutation_length]%sub_multiset.
    rewrite filter_app, app_length in P.
    unfold Regions.within. lia.
  Qed.

  Theorem terrain_is_real start :
    closed_off adjacent L region -> mismatched L region start = true -> ~ solves L decide start.
  Proof.
    intros Closed wrong (f & [Usable (c & Leads & Full)] & _ & Safe)%solution_is_flow.
    rewrite Forall_forall in Usable.
    assert (P : Permutation (c ++ map fst f) (start ++ map snd f)).
    { apply perm_of_counts. intro v. rewrite !count_app. apply Leads. }
    assert (same_side : forall u w, In (u, w) f -> region u = region w).
    { intros u w arc. apply Closed; try apply (Usable _ arc).
      destruct (in_app_or start (map snd f) u) as [|(other & <- & [_ ?]%Usable)%in_map_iff];
        eauto using safe_unblocked.
      rewrite <- P. apply in_or_app. right. apply (in_map fst _ _ arc). }
    assert (within (map fst f) = within (map snd f))
      by (apply within_map; intros []; apply same_side).
    assert (kept : within (c ++ map fst f) = within (start ++ map snd f))
      by now apply Permutation_length, filter_perm.
    rewrite !within_app in kept. apply Permutation_length in P.
    rewrite !app_length, !map_length in P.
    unfold mismatched, full, capacity in *. replace (length c) with (length start) in Full by lia.
    destruct (length start <? _); apply within_fewer in Full; apply Nat.ltb_lt in wrong; lia.
  Qed.
End Terrain.

Lemma on_grid_one_edge X L A c u f :
  on_grid X L A c u f = u \/ adjacent u (on_grid X L A c u f).
Proof. destruct (on_grid_steps X L A c u f) as [m ->]. apply go_adjacent. Qed.

Lemma is_closed_sound L nodes :
  is_closed L nodes = true -> closed_off adjacent L (fun v => member v nodes).
Proof.
  unfold is_closed. rewrite forallb_forall. intro Closed.
  assert (spreads : forall u w, adjacent u w -> ~ In w (blocked L) -> In u nodes -> In w nodes).
  { intros u w beside open around%Closed. rewrite forallb_forall in around.
    now apply around, member_In, in_app_or in beside as []. }
  intros u w beside ? ?. apply eq_true_iff_eq. rewrite !member_In.
  split; apply spreads; auto using adjacent_sym.
Qed.

Theorem terrain_test_is_sound size L start : walled_off size L start = true ->
  forall X A, ~ solves L (on_grid X L A) start.
Proof.
  intros (nodes & _ & [Closed%is_closed_sound wrong%orb_true_iff]%andb_true_iff)%existsb_exists
    X A.
  destruct wrong as [wrong|wrong]; revert wrong;
    apply (terrain_is_real adjacent L _ Identity (on_grid_one_edge X L A)); [easy|].
  intros u w ? ? ?. f_equal. now apply Closed.
Qed.
