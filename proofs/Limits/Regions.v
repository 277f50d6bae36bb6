(** The [access] obstruction of obstacles, and the test for it. CrossCheck.v runs these
    definitions. *)

From Gridpark Require Export Grid.

Definition closed_off {node} (adjacent : node -> node -> Prop) (L : lot node)
  (region : node -> bool) :=
  forall u w, adjacent u w -> ~ In u (blocked L) -> ~ In w (blocked L) -> region u = region w.

Definition within {node} (region : node -> bool) l := length (filter region l).

(** The region has too few robots or, where slots are spare, too many. *)
Definition mismatched {node} (L : lot node) region start :=
  if length start <? length (slots L) then within region (slots L) <? within region start
  else within region start <? within region (slots L).

(** Up to [size] nodes that can be reached from those [waiting]. *)
Fixpoint flood (size : nat) (L : lot point) (found waiting : list point) :=
  match size, waiting with
  | S size, u :: others =>
      let new := filter (fun w => negb (member w (waiting ++ found ++ blocked L))) (neighbours u) in
      flood size L (u :: found) (others ++ new)
  | _, _ => found
  end.

Definition is_closed L nodes :=
  forallb (fun u => forallb (fun w => member w (nodes ++ blocked L)) (neighbours u)) nodes.

Definition union (a b : list point) := filter (fun v => negb (member v b)) a ++ b.

(** Tries each closed region of up to [size] nodes, and all that lies outside them. *)
Definition walled_off size L start :=
  let regions := filter (is_closed L) (map (fun v => flood size L [] [v]) (start ++ slots L)) in
  existsb (fun nodes => is_closed L nodes &&
      (mismatched L (fun v => member v nodes) start ||
        mismatched L (fun v => negb (member v nodes)) start))
    (regions ++ [fold_right union [] regions]).
