(** The obstructions where symmetry meets obstacles or spare slots. Only whole batches of slots can
    be used, and a node on a mirror without such a batch is as good as an obstacle. *)

From Gridpark Require Export Lockstep Terrain.

Definition usable_slots G L p := capacity L p / batch G p * batch G p.
Definition is_shut G L v := on_mirror G v && (usable_slots G L v =? 0).
Definition passable G L u w := adjacent u w /\ is_shut G L u = false /\ is_shut G L w = false.

(** [l], with each node at most [limit] times. *)
Fixpoint trimmed (limit : point -> nat) (l : list point) :=
  match l with
  | [] => []
  | p :: l => if count p l <? limit p then p :: trimmed limit l else trimmed limit l
  end.

(** The region has too few robots or, where slots are spare, too few usable slots. *)
Definition unservable G L region start :=
  if length start <? length (slots L)
  then within region (trimmed (usable_slots G L) (slots L)) <? within region start
  else within region start <? within region (slots L).

Lemma count_trimmed limit v l : count v (trimmed limit l) = min (limit v) (count v l).
Proof.
  induction l as [|p l]; simpl; [lia|].
  destruct (Nat.ltb_spec (count p l) (limit p)); simpl; compare_all.
Qed.

Section Mirrors.
  Variables (X : axes) (G : list isometry) (L : lot point) (start : list point) (A : algorithm).
  Hypothesis Free : is_free X G L start.
  Notation robots_at k := (map snd (poses_at X G L start A k)).

  Lemma within_usable k v :
    count v (robots_at k) <= capacity L v -> count v (robots_at k) <= usable_slots G L v.
  Proof.
    destruct (stands_in_batches X G L start A Free k v) as [n ->].
    pose proof (batch_positive G v (proj1 Free)).
    intro. apply Nat.mul_le_mono_r, Nat.div_le_lower_bound; lia.
  Qed.

  Lemma shut_stays_empty k v : safe L (robots_at k) -> In v (robots_at k) -> is_shut G L v = false.
  Proof.
    intros Safe robot%count_In. apply not_true_is_false.
    intros [mirror%Nat.ltb_lt none%Nat.eqb_eq]%andb_true_iff.
    pose proof (Nat.divide_pos_le _ _ robot (stands_in_batches X G L start A Free k v)).
    generalize (Safe v), (room_at_most L v), (within_usable k v). lia.
  Qed.

  Variable region : point -> bool.
  Hypothesis Closed : closed_off (passable G L) L region.

  Lemma nobody_crosses :
    (forall k, safe L (robots_at k)) -> forall k, within region (robots_at k) = within region start.
  Proof.
    intro Safe. induction k as [|k <-]; [now rewrite robots_at_start|].
    simpl. unfold advance. rewrite map_map. apply within_map. intros pose robot. simpl.
    pose proof (in_map snd _ _ robot) as was.
    assert (is : In (aim X L A (robots_at k) pose) (robots_at (S k))).
    { simpl. unfold advance. rewrite map_map. apply in_map_iff. now exists pose. }
    unfold aim in *.
    destruct (on_grid_one_edge X L A (robots_at k) (snd pose) (fst pose)) as [->|]; [easy|].
    symmetry.
    apply Closed; [repeat split; eauto using shut_stays_empty | eapply safe_unblocked; eauto..].
  Qed.

  Theorem mirrors_are_real :
    start <> [] -> unservable G L region start = true ->
    ~ solves_in_fixed_frames L (on_grid X L A) start.
  Proof.
    intros somebody wrong Solves.
    destruct (lockstep_fills X G L start A Free Solves somebody) as [Safe [k Full]].
    unfold unservable, full in *. rewrite map_length, length_poses in Full.
    rewrite <- (nobody_crosses Safe k) in wrong.
    destruct (length start <? _); apply Nat.ltb_lt, Nat.lt_nge in wrong; apply wrong, within_fewer;
      [|easy].
    intro v. rewrite count_trimmed. apply Nat.min_glb; [apply within_usable|]; apply Full.
  Qed.
End Mirrors.
