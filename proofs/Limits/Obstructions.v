(** No algorithm parks a start that has an obstruction of symmetry. Against [capacity], lockstep is
    enough. Against [access], the scheduler changes one frame in the round that would fill the
    node. *)

From Gridpark Require Export Lockstep.

Lemma someone_enters {A B} `{Eq B} (old new : A -> B) v l :
  count v (map old l) < count v (map new l) -> exists x, In x l /\ old x <> v /\ new x = v.
Proof.
  induction l as [|x l IH]; simpl; [lia|]. intro more.
  destruct (eqb_spec (old x) v), (eqb_spec (new x) v); eauto; destruct IH as (y & ? & ?); eauto;
    lia.
Qed.

Section Obstructions.
  Variables (X : axes) (G : list isometry) (L : lot point) (start : list point) (A : algorithm).
  Hypothesis Free : is_free X G L start.
  Hypothesis Settles : solves_in_fixed_frames L (on_grid X L A) start.
  Hypothesis Enough : length (slots L) <= length start.
  Notation aim := (aim X L A).
  Notation poses_at := (poses_at X G L start A).
  Notation robots_at k := (map snd (poses_at k)).

  Lemma fills p : In p (slots L) ->
    (forall k, safe L (robots_at k)) /\ exists k, capacity L p <= count p (robots_at k).
  Proof.
    intro slot. destruct (lockstep_fills X G L start A Free Settles) as [Safe [k Full]].
    { intros ->. destruct (slots L); [easy | simpl in Enough; lia]. }
    split; [easy|]. exists k. specialize (Full p).
    now rewrite map_length, length_poses, (proj2 (Nat.ltb_ge _ _) Enough) in Full.
  Qed.

  Lemma capacities_are_even p : In p (slots L) -> uneven G L p = false.
  Proof.
    intro slot. destruct (fills p slot) as [Safe [k filled]]. apply count_In in slot.
    fold (capacity L p) in slot.
    apply negb_false_iff, Nat.eqb_eq, Nat.mod_divide;
      [generalize (batch_positive G p (proj1 Free)); lia|].
    replace (capacity L p) with (count p (robots_at k))
      by (generalize (Safe k p), (room_at_most L p); lia).
    now apply stands_in_batches.
  Qed.

  Lemma plain_mirrors_stay_empty k u :
    safe L (robots_at k) -> on_mirror G u = true -> capacity L u = 0 -> ~ In u (robots_at k).
  Proof.
    intros Safe mirror%Nat.ltb_lt plain robot%count_In.
    pose proof (Nat.divide_pos_le _ _ robot (stands_in_batches X G L start A Free k u)).
    generalize (Safe u), (room_at_most L u). lia.
  Qed.

  Hypothesis Solves : solves L (on_grid X L A) start.

  (** If a robot enters [p] while its twin on the same node goes elsewhere, [p] keeps a free slot:
      given the same frame, the twin would have entered too. *)
  Lemma twin_needs_room k pose g p : In pose (poses_at k) -> In g (stabiliser G (snd pose)) ->
    aim (robots_at k) pose = p -> out_of g p <> p -> count p (robots_at (S k)) < room L p.
  Proof.
    intros robot [member fixes]%in_stabiliser enters moves_p.
    pose proof (aim_image X G L start A Free _ g pose (symmetry_lasts X G L start A Free k) member
      (frames_permitted X G L start A Free k _ robot)) as twin.
    rewrite enters in twin.
    destruct (in_split _ _ (symmetric_image _ _ _ _ (symmetry_lasts X G L start A Free k) member
      robot)) as (a & b & E).
    assert (same : map snd (a ++ pose :: b) = robots_at k)
      by (rewrite E, !map_app; simpl; now rewrite fixes).
    generalize (safe_in_any_frames X G L start A k _ Solves same p). simpl. unfold advance.
    rewrite same, !map_map. simpl.
    set (c := robots_at k) in *. rewrite E, !map_app, !count_app. simpl. rewrite twin, enters.
    clear - moves_p. compare_all.
  Qed.

  Lemma nothing_is_cut_off p : In p (slots L) -> cut_off G L p = false.
  Proof.
    intro slot. apply not_true_is_false. intros [mirror around]%andb_true_iff.
    destruct (fills p slot) as [Safe [k filled]]. apply count_In in slot.
    fold (capacity L p) in slot.
    induction k as [|k IH].
    { rewrite robots_at_start in filled. destruct Free as (_ & _ & Off).
      rewrite Off in mirror; [easy | apply count_In; lia]. }
    destruct (le_lt_dec (capacity L p) (count p (robots_at k))); [auto|].
    destruct (someone_enters snd (aim (robots_at k)) p (poses_at k))
      as (pose & robot & outside & enters).
    { simpl in filled. unfold advance in filled. rewrite map_map in filled.
      eapply Nat.lt_le_trans; eassumption. }
    assert (beside : adjacent p (snd pose)).
    { apply adjacent_sym.
      destruct (on_grid_steps X L A (robots_at k) (snd pose) (fst pose)) as [m E].
      unfold Lockstep.aim in enters. destruct (go_adjacent (snd pose) m); congruence. }
    apply (proj1 (forallb_forall _ _) around), orb_true_iff in beside
      as [[? ?%Nat.eqb_eq]%andb_true_iff|(g & fixes & moves_p)%existsb_exists].
    - apply (plain_mirrors_stay_empty k (snd pose)); auto using in_map.
    - destruct (eqb_spec (out_of g p) p) as [|differs]; [easy|].
      generalize (twin_needs_room k pose g p robot fixes enters differs), (room_at_most L p). lia.
  Qed.
End Obstructions.

Theorem capacity_is_real X G L start p :
  is_free X G L start -> length (slots L) <= length start ->
  In p (slots L) -> uneven G L p = true ->
  forall A, ~ solves_in_fixed_frames L (on_grid X L A) start.
Proof.
  intros Free Enough slot obstructed A Settles.
  now rewrite (capacities_are_even X G L start A) in obstructed.
Qed.

Theorem obstructions_are_real X G L start p :
  is_free X G L start -> length (slots L) <= length start ->
  In p (slots L) -> uneven G L p = true \/ cut_off G L p = true ->
  forall A, ~ solves L (on_grid X L A) start.
Proof.
  intros Free Enough slot obstructed A Solves.
  pose proof (fixed_frames_ask_less _ _ _ Solves).
  rewrite (capacities_are_even X G L start A), (nothing_is_cut_off X G L start A) in obstructed;
    easy || now destruct obstructed.
Qed.
