(** The plan, on any graph: the unique cheapest flow, and who may move along it. *)

From Gridpark Require Export Order.

(** A flow lists an arc once for each robot that is to cross it. *)
Notation flow node := (list (node * node)).

Section Rule.
  Context {node : Type} `{Eq node}.
  Implicit Types (c : list node) (f g : flow node).

  Definition inflow f v := count v (map snd f).
  Definition outflow f v := count v (map fst f).

  (** Robots that start as [c] and cross the arcs of [f] end as [c']. *)
  Definition leads c f c' := forall v, count v c + inflow f v = count v c' + outflow f v.

  Variables (adjacent : node -> node -> Prop) (L : lot node).

  (** [full], as a test that can be run. *)
  Definition is_full c := forallb (fun v =>
    if length c <? length (slots L) then count v c <=? capacity L v else capacity L v <=? count v c)
    (c ++ slots L).

  Definition usable (arc : node * node) :=
    adjacent (fst arc) (snd arc) /\ ~ In (snd arc) (blocked L).

  Definition feasible c f := Forall usable f /\ exists c', leads c f c' /\ full L c'.

  (** A flow costs its length first, then each of the tie costs in turn. Those are arbitrary. *)
  Variable ties : list (node * node -> Z).

  Definition costs f := Z.of_nat (length f) :: map (fun tie => total tie f) ties.
  Definition cheaper f g := lex (costs g) (costs f) = false.

  Definition unique_optimum c f :=
    feasible c f /\ forall g, feasible c g -> Permutation f g \/ cheaper f g.

  (** [first f w] is the tail of the first arc into [w]. It may depend on the flows into and out of
      [w], and on anything fixed. *)
  Variable first : flow node -> node -> node.

  Definition is_priority :=
    (forall f w, 0 < inflow f w -> In (first f w, w) f) /\
    (forall f g w, (forall v, count (v, w) f = count (v, w) g /\ count (w, v) f = count (w, v) g) ->
       first f w = first g w).

  Definition may_move c f u w : bool :=
    member (u, w) f && ((outflow f w =? 0) || (count w c =? 0) && (first f w == u)).

  (** A robot on [u] takes any arc that it may, and stays only if there is none. *)
  Definition obeys c f u w :=
    may_move c f u w = true \/ w = u /\ forall v, may_move c f u v = false.

  (** Robots follow the plan if they obey the unique optimum of whatever configuration they see.
      Nothing is asked where there is none, or where it has more than [limit] moves. *)
  Definition follows_plan {frame} (limit : nat) (decide : list node -> node -> frame -> node) :=
    forall c f u own, unique_optimum c f -> length f <= limit -> In u c ->
      obeys c f u (decide c u own).
End Rule.
