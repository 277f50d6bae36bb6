(** The plan as an algorithm of snapshots on the grid. CrossCheck.v runs [thinnest_first],
    [allowed_steps] and [is_choice], but not [lot_frame] or [planner]. *)

From Gridpark Require Export Rule Grid.
Local Open Scope Z_scope.

(** The product's order of the arcs into [w]: the thinnest flow; of equal ones, one that does not
    run straight on; then rightward, leftward, downward, upward. *)
Definition rank (f : flow point) (w u : point) : list Z :=
  let dx := fst w - fst u in
  let dy := snd w - snd u in
  let thickness := Z.of_nat (count (u, w) f) in
  let runs_on := Z.b2z (member (w, (fst w + dx, snd w + dy)) f) in
  [thickness; runs_on; Z.abs dy; - dx - dy] ++ coordinates u.

Definition tails_into (f : flow point) w := map fst (filter (fun arc => snd arc == w) f).
Definition thinnest_first f w := least (rank f w) w (tails_into f w).

Definition allowed_steps first c f u := filter (fun m => may_move first c f u (go u m)) steps.

(** A robot takes any of its allowed steps, and stays only if it has none. *)
Definition is_choice (m : move) (allowed : list move) : bool :=
  match allowed with [] => m == Stay | _ => member m allowed end.

(** The lot's frame: of those with a slot at the origin, the one in which its description is
    least. *)
Definition frames (X : axes) (L : lot point) : list isometry :=
  list_prod (filter (permits X) symmetries) (slots L).

Definition description L g := flat_map coordinates (slots (seen_lot g L) ++ blocked (seen_lot g L)).
Definition lot_frame X L := least (description L) identity (frames X L).

(** No symmetry that the scheduler could use keeps the lot. With a compass, every lot is so. *)
Definition asymmetric X L := forall g, permits X (fst g) = true -> keeps_lot g L -> g = identity.

Section Planner.
  Variables (X : axes) (first : flow point -> point -> point).
  Variable solve : lot point -> list point -> flow point.
  Variable choose : flow point -> point -> list move -> move.

  (** Turn the snapshot into the lot's frame, solve the flow there, choose a step, and turn it
      back. *)
  Definition planner : algorithm := fun '(L, robots) =>
    let common := lot_frame X L in
    let c := seen common robots in
    let here := into common (0, 0) in
    let f := solve (seen_lot common L) c in
    turn_move (inverse (fst common)) (choose f here (allowed_steps first c f here)).
End Planner.
