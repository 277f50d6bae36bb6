(** The scheduler keeps a free group for ever. It gives each robot one frame, such that images see
    the same, and plays rounds in which all act. *)

From Gridpark Require Export Orbits Rounds Prefixes.

Section Lockstep.
  Variables (X : axes) (G : list isometry) (L : lot point) (start : list point) (A : algorithm).
  Hypothesis Free : is_free X G L start.
  Notation decide := (on_grid X L A).

  Definition aim c (pose : isometry) := decide c (snd pose) (fst pose).
  Definition advance poses : list isometry :=
    map (fun pose => (fst pose, aim (map snd poses) pose)) poses.
  Definition poses_at k := Nat.iter k advance (map (first_pose G) start).
  Notation robots_at k := (map snd (poses_at k)).

  Lemma frames_permitted k pose : In pose (poses_at k) -> permits X (fst pose) = true.
  Proof.
    revert pose. induction k as [|k IH]; intros ? (old & <- & robot)%in_map_iff;
      [|apply (IH old robot)].
    destruct Free as (Group & Keeps & _). apply (Keeps (to_least G old)).
    apply least_spec with identity, Group.
  Qed.

  Lemma aim_image poses g pose : symmetric G poses -> In g G -> permits X (fst pose) = true ->
    aim (map snd poses) (compose pose g) = out_of g (aim (map snd poses) pose).
  Proof.
    intros Symmetric member own. apply images_move_alike; [easy | now apply Free..|]. unfold keeps.
    rewrite <- (Symmetric g member) at 2. now rewrite !map_map.
  Qed.

  Lemma symmetry_lasts k : symmetric G (poses_at k).
  Proof.
    induction k as [|k IH]; [apply (first_poses_symmetric _ _ _ _ Free)|]. intros g member. simpl.
    unfold advance at 2. set (c := robots_at k). rewrite <- (IH g member) at 2. unfold advance.
    rewrite !map_map.
    erewrite map_ext_in; [reflexivity|]. intros pose own%frames_permitted.
    unfold c. now rewrite aim_image.
  Qed.

  Definition all_act (poses : list isometry) : round :=
    map (fun pose => (snd pose, Some (fst pose))) poses.

  Lemma all_act_origin poses : map fst (all_act poses) = map snd poses.
  Proof. apply map_map. Qed.

  Lemma all_act_outcome poses : outcome decide (all_act poses) = map snd (advance poses).
  Proof.
    unfold outcome, intentions. rewrite all_act_origin. unfold all_act, advance.
    now rewrite !map_map.
  Qed.

  Lemma robots_at_start : robots_at 0 = start.
  Proof. simpl. rewrite map_map. apply map_id. Qed.

  Lemma length_poses k : length (poses_at k) = length start.
  Proof. induction k; simpl; unfold advance; now rewrite map_length. Qed.

  (** The scheduler may also give other frames in any one round. *)
  Lemma safe_in_any_frames k poses : solves L decide start ->
    map snd poses = robots_at k -> safe L (map snd (advance poses)).
  Proof.
    intro Solves.
    assert (extend : forall events poses, after decide (idle start) events = idle (map snd poses) ->
      after decide (idle start) (events ++ play (all_act poses)) = idle (map snd (advance poses))).
    { intros events ? E. rewrite after_app, E, <- all_act_origin, <- all_act_outcome.
      apply play_round. }
    assert (exists events, after decide (idle start) events = idle (robots_at k))
      as [events reached].
    { induction k as [|k [events IH]]; [exists []; now rewrite robots_at_start | eauto]. }
    intro same. rewrite <- same in reached.
    rewrite <- (places_idle (map _ _)), <- (extend _ _ reached).
    apply (solves_after L _ Identity _ _ _ Solves).
  Qed.

  Lemma lockstep_fills : solves_in_fixed_frames L decide start ->
    start <> [] -> (forall k, safe L (robots_at k)) /\ exists k, full L (robots_at k).
  Proof.
    intros Solves somebody. setoid_rewrite <- all_act_origin.
    apply (fixed_rounds_fill L decide (fun k => all_act (poses_at k))).
    - intro k. now rewrite all_act_origin, all_act_outcome.
    - unfold all_act. rewrite map_length, length_poses. destruct start; [easy | simpl; lia].
    - unfold all_act. intros i k.
      rewrite map_length, length_poses, <- (length_poses k), <- nth_error_Some.
      destruct (nth_error (poses_at k) i) as [pose|] eqn:found; [|easy].
      exists k, (snd pose), (fst pose). now rewrite nth_error_map, found.
    - induction k as [|k <-]; [easy|]. simpl. unfold all_act, advance. now rewrite !map_map.
    - now rewrite all_act_origin, robots_at_start.
  Qed.

  Lemma stands_in_batches k v : Nat.divide (batch G v) (count v (robots_at k)).
  Proof. apply whole_batches; [apply Free | apply symmetry_lasts]. Qed.
End Lockstep.
