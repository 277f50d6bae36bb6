(** A snapshot holds no more than the places of things, so mirror images see the same. *)

From Gridpark Require Export Grid.
From Coq Require Import ZifyBool.

Lemma insert_perm a l : Permutation (insert a l) (a :: l).
Proof.
  induction l as [|b l IH]; simpl; [easy|]. destruct (before a b); [easy|]. rewrite IH. constructor.
Qed.

Lemma insert_commutes a b l : insert a (insert b l) = insert b (insert a l).
Proof.
  destruct (eqb_spec a b) as [->|differ]; [easy|].
  assert (fst a <> fst b \/ snd a <> snd b) by (destruct a as [x y], b as [x' y']; simpl;
    destruct (Z.eq_dec x x'); [right|left]; congruence).
  induction l as [|c l IH]; simpl;
    repeat (match goal with |- context [if before ?x ?y then _ else _] =>
      destruct (before x y) eqn:? end; simpl);
    try congruence; exfalso; unfold before in *; lia.
Qed.

Lemma seen_perm g l : Permutation (seen g l) (map (into g) l).
Proof. unfold seen. induction l; simpl; [easy|]. rewrite insert_perm. now constructor. Qed.

Lemma seen_equal g h l l' : seen g l = seen h l' <-> Permutation (map (into g) l) (map (into h) l').
Proof.
  split; [intro E; now rewrite <- !seen_perm, E|].
  unfold seen. induction 1; simpl; auto using insert_commutes; congruence.
Qed.

Lemma seen_seen g h l : seen g (seen h l) = seen (compose g h) l.
Proof. apply seen_equal. now rewrite seen_perm, map_map, (map_ext _ _ (into_compose g h)). Qed.

Lemma seen_lot_seen g h L : seen_lot g (seen_lot h L) = seen_lot (compose g h) L.
Proof. unfold seen_lot. simpl. now rewrite !seen_seen. Qed.

Lemma in_seen g v l : In v (seen g l) <-> In (out_of g v) l.
Proof.
  rewrite seen_perm, in_map_iff.
  split; [intros (u & <- & ?); now rewrite out_into | eauto using into_out].
Qed.

Lemma length_seen g l : length (seen g l) = length l.
Proof. now rewrite seen_perm, map_length. Qed.

Lemma seen_kept own h l : keeps h l -> seen (compose own h) l = seen own l.
Proof.
  unfold keeps. intro Keeps. apply seen_equal. rewrite <- Keeps at 1. rewrite map_map.
  erewrite map_ext; [reflexivity|]. intro. now autorewrite with isometry.
Qed.

Lemma same_view_keeps g h l : seen g l = seen h l -> keeps (compose (invert g) h) l.
Proof.
  intros P%seen_equal%(Permutation_map (out_of h)). rewrite !map_map in P.
  rewrite (map_ext _ _ (out_into h)), map_id in P. unfold keeps.
  erewrite map_ext; [exact P|]. intro. now autorewrite with isometry.
Qed.

(** A robot's image under a symmetry, given the image of its frame, makes the image of its move. *)
Theorem images_move_alike X L A c h u f :
  permits X f = true -> permits X (fst h) = true -> keeps_lot h L -> keeps h c ->
  on_grid X L A c (out_of h u) (product f (fst h)) = out_of h (on_grid X L A c u f).
Proof.
  intros Own Image [Slots Blocked] Robots. unfold on_grid, seen_lot.
  rewrite permits_product, Own by easy.
  change (product f (fst h), out_of h u) with (compose (f, u) h).
  now rewrite !seen_kept, out_compose.
Qed.
