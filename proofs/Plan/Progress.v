(** Someone can always move. *)

From Gridpark Require Export Optimum.

Section Walks.
  Context {node : Type} `{Eq node}.

  Fixpoint walk (from : node) (arcs : flow node) :=
    match arcs with [] => True | (u, w) :: later => u = from /\ walk w later end.

  Lemma walk_balance u w later v arcs : forall from, walk from (arcs ++ (u, w) :: later) ->
    count v [from] + inflow (arcs ++ [(u, w)]) v = count v [w] + outflow (arcs ++ [(u, w)]) v.
  Proof.
    unfold inflow, outflow.
    induction arcs as [|[x y] arcs IH]; simpl; intros from [-> Walk]; [lia|].
    specialize (IH _ Walk). simpl in IH. lia.
  Qed.

  (** A search that goes against an acyclic flow until it reaches its [goal] does reach it. *)
  Lemma search_upstream (f : flow node) (searching : node -> Prop) (goal : Prop) : acyclic f ->
    (forall w, searching w -> goal \/ exists u, In (u, w) f /\ searching u) ->
    forall w, searching w -> goal.
  Proof.
    intros Acyclic next.
    enough (search : forall n unused used w, length unused < n ->
      Permutation f (used ++ unused) -> walk w used -> searching w -> goal).
    { intro w. now apply (search (S (length f)) f []); auto. }
    induction n as [|n IH]; intros unused used w bound P Walk here; [lia|].
    destruct (next w here) as [|(u & arc & there)]; [easy|].
    rewrite P in arc. apply in_app_or in arc as [(a & b & ->)%in_split|[rest Q]%take_out].
    - assert (empty : a ++ [(u, w)] = []); [|now destruct a].
      apply (Acyclic _ (b ++ unused)); [now rewrite P, <- !app_assoc|].
      intro v. apply (walk_balance _ _ _ v) in Walk. lia.
    - apply (IH rest ((u, w) :: used) u); try easy.
      + rewrite Q in bound. simpl in bound. lia.
      + now rewrite P, Q, <- Permutation_middle.
  Qed.

  Definition reversed (f : flow node) := map (fun arc => (snd arc, fst arc)) f.

  Lemma reversed_acyclic f : acyclic f -> acyclic (reversed f).
  Proof.
    intros Acyclic cycle rest P balanced. apply (map_eq_nil (fun arc => (snd arc, fst arc))).
    apply (Acyclic _ (reversed rest)).
    - unfold reversed in *.
      rewrite <- map_app, <- P, map_map, (map_ext _ id), map_id; [easy | now intros []].
    - intro v. unfold inflow, outflow. rewrite !map_map. symmetry. apply balanced.
  Qed.

  Lemma last_arc (f : flow node) :
    acyclic f -> f <> [] -> exists u w, In (u, w) f /\ outflow f w = 0.
  Proof.
    intros Acyclic%reversed_acyclic nonempty.
    assert (exists u w, In (u, w) f) as (u0 & w0 & arc0)
      by (destruct f as [|[]]; [easy | eauto using in_eq]).
    apply (search_upstream _ (fun w => exists u, In (u, w) f) _ Acyclic) with w0; [|eauto].
    intros w [u arc]. destruct (outflow f w) eqn:leaving; [eauto|].
    destruct (leaving_arc w f) as [x onward]; [lia|].
    right. exists x. split; [apply (in_map (fun arc => (snd arc, fst arc)) _ _ onward) | eauto].
  Qed.
End Walks.

Section Progress.
  Context {node : Type} `{Eq node} {first : flow node -> node -> node}.

  Lemma may_move_spec c f u w : may_move first c f u w = true <->
    In (u, w) f /\ (outflow f w = 0 \/ count w c = 0 /\ first f w = u).
  Proof.
    unfold may_move.
    now rewrite andb_true_iff, orb_true_iff, andb_true_iff, member_In, !Nat.eqb_eq, eqb_true.
  Qed.

  (** An arc into a node that no flow leaves is allowed. If its tail is empty, so is the first arc
      into that tail, and so on upstream until a robot stands there. *)
  Theorem someone_may_move adjacent L ties c f : is_priority first ->
    unique_optimum adjacent L ties c f -> f <> [] ->
      exists u w, In u c /\ may_move first c f u w = true.
  Proof.
    intros [first_enters _] Optimum nonempty. pose proof (optimum_acyclic _ _ Optimum) as Acyclic.
    destruct Optimum as [[_ (c' & Leads & _)] _], (last_arc f Acyclic nonempty)
      as (u0 & w0 & arc0 & sink).
    apply (search_upstream f (fun u => exists w, may_move first c f u w = true) _ Acyclic) with u0.
    - intros u [w allowed]. destruct (count u c) eqn:robots.
      + apply may_move_spec in allowed as [[leaves _]%arc_flows _].
        assert (In (first f u, u) f) by (apply first_enters; specialize (Leads u); lia).
        right. exists (first f u). split; [easy|]. exists u. apply may_move_spec. auto.
      + left. exists u, w. rewrite count_In. split; [lia | easy].
    - exists w0. apply may_move_spec. auto.
  Qed.
End Progress.
