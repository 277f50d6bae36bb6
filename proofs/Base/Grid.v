(** Steps on the grid, and the algebra of its isometries. *)

From Gridpark Require Export Order.
From Coq Require Import ZifyBool.
Local Open Scope Z_scope.

Scheme Equality for symmetry.
Scheme Equality for move.

#[export, refine] Instance Eq_symmetry : Eq symmetry := { eqb := symmetry_beq }.
Proof. intros [] []; now constructor. Defined.

#[export, refine] Instance Eq_move : Eq move := { eqb := move_beq }.
Proof. intros [] []; now constructor. Defined.

Definition steps := [Right; Down; Left; Up].
Definition go (v : point) (m : move) : point := (fst v + fst (offset m), snd v + snd (offset m)).
Definition neighbours v := map (go v) steps.
Definition adjacent u w := In w (neighbours u).
Definition coordinates (v : point) := [fst v; snd v].

Definition symmetries := [Identity; Turn90; Turn180; Turn270; FlipX; FlipY; Diagonal; Antidiagonal].

Definition turn_move s m := hd Stay (filter (fun m' => offset m' == turn s (offset m)) steps).

(** [t], then [s]. No two symmetries agree on (1, 2). *)
Definition product s t :=
  hd Identity (filter (fun r => turn r (1, 2) == turn s (turn t (1, 2))) symmetries).

Definition identity : isometry := (Identity, (0, 0)).
Definition compose (g h : isometry) : isometry := (product (fst g) (fst h), out_of h (snd g)).
Definition invert (g : isometry) : isometry := (inverse (fst g), into g (0, 0)).

(** An isometry keeps a list of nodes if it only reorders them. *)
Definition keeps g (l : list point) := Permutation (map (out_of g) l) l.
Definition keeps_lot g L := keeps g (slots L) /\ keeps g (blocked L).

Ltac by_coordinates := unfold into, out_of, go; simpl; f_equal; lia.

Lemma all_symmetries s : In s symmetries.
Proof. destruct s; simpl; tauto. Qed.

Lemma permits_product X s t :
  permits X t = true -> permits X (product s t) = permits X s.
Proof. now destruct X, s, t. Qed.

Lemma permits_inverse X s : permits X (inverse s) = permits X s.
Proof. now destruct X, s. Qed.

Lemma permitted X s : permits X (if permits X s then s else Identity) = true.
Proof. now destruct X, s. Qed.

Lemma into_out g v : into g (out_of g v) = v.
Proof. destruct g as [[] []], v; by_coordinates. Qed.

Lemma out_into g v : out_of g (into g v) = v.
Proof. destruct g as [[] []], v; by_coordinates. Qed.

Lemma into_identity v : into identity v = v.
Proof. destruct v; by_coordinates. Qed.

Lemma out_identity v : out_of identity v = v.
Proof. now destruct v. Qed.

Lemma into_invert g v : into (invert g) v = out_of g v.
Proof. destruct g as [[] []], v; by_coordinates. Qed.

Lemma out_invert g v : out_of (invert g) v = into g v.
Proof. destruct g as [[] []], v; by_coordinates. Qed.

Lemma into_compose g h v : into (compose g h) v = into g (into h v).
Proof. destruct g as [[] []], h as [[] []], v; by_coordinates. Qed.

Lemma out_compose g h v : out_of (compose g h) v = out_of h (out_of g v).
Proof.
  rewrite <- (out_into (compose g h) (out_of h _)). now rewrite into_compose, !into_out.
Qed.

Lemma out_origin g : out_of g (0, 0) = snd g.
Proof. destruct g as [[] []]; by_coordinates. Qed.

#[export] Hint Rewrite into_out out_into into_identity out_identity into_invert out_invert
  into_compose out_compose : isometry.

Lemma keeps_identity l : keeps identity l.
Proof. unfold keeps. now rewrite (map_ext _ _ out_identity), map_id. Qed.

Lemma out_injective g u v : out_of g u = out_of g v -> u = v.
Proof. intros E%(f_equal (into g)). now rewrite !into_out in E. Qed.

Lemma isometry_ext g h : (forall v, out_of g v = out_of h v) -> g = h.
Proof.
  intro same. pose proof (same (0, 0)) as origin. rewrite !out_origin in origin.
  destruct g as [s [x y]], h as [t o]. simpl in origin. subst o. specialize (same (1, 2)).
  destruct s, t; try easy; injection same; lia.
Qed.

(** Proves an equation between isometries by applying both sides to a node. *)
Ltac pointwise := apply isometry_ext; intro; now autorewrite with isometry.

Lemma go_stay v : go v Stay = v.
Proof. destruct v; by_coordinates. Qed.

Lemma go_moves v m : go v m = v -> m = Stay.
Proof. destruct v, m; try easy; intros [= ? ?]; lia. Qed.

Lemma out_offset g m : out_of g (offset m) = go (snd g) (turn_move (inverse (fst g)) m).
Proof. now destruct g as [[] []], m. Qed.

Lemma out_go g v m : out_of g (go v m) = go (out_of g v) (turn_move (inverse (fst g)) m).
Proof. destruct g as [[] []], v, m; by_coordinates. Qed.

Lemma go_adjacent v m : go v m = v \/ adjacent v (go v m).
Proof. destruct m; [left; apply go_stay | right; cbn; tauto..]. Qed.

Lemma adjacent_sym u w : adjacent u w -> adjacent w u.
Proof.
  destruct u. intros [<-|[<-|[<-|[<-|[]]]]];
    [do 2 right; left | do 3 right; left | left | right; left]; by_coordinates.
Qed.

Lemma on_grid_steps X L A c u f : exists m, on_grid X L A c u f = go u m.
Proof. unfold on_grid. rewrite out_offset. eauto. Qed.

Lemma coordinates_injective u v : coordinates u = coordinates v -> u = v.
Proof. destruct u, v. now intros [= -> ->]. Qed.
