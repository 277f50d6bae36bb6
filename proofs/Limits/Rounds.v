(** An ASYNC scheduler may play in rounds: some robots look, and then those move. *)

From Gridpark Require Export Executions.

Section Rounds.
  Context {node frame : Type} `{Eq node}.
  Variables (L : lot node) (decide : list node -> node -> frame -> node).
  Notation after := (after decide).
  Notation moves := (moves decide).

  (** Each robot's node, and its frame if it acts. *)
  Definition round := list (node * option frame).

  Definition goal c (r : node * option frame) :=
    match snd r with Some f => decide c (fst r) f | None => fst r end.

  Definition intentions (R : round) := map (fun r => (fst r, goal (map fst R) r)) R.
  Definition outcome R := map snd (intentions R).
  Definition crossings (s : list (node * node)) := filter (fun r => negb (snd r == fst r)) s.

  (** An idle robot's [Move] does nothing. It gives every round the same length. *)
  Fixpoint looks (i : nat) (R : round) :=
    match R with
    | [] => []
    | r :: R => match snd r with Some f => Look i f | None => Move i end :: looks (S i) R
    end.

  Definition play R := looks 0 R ++ map Move (seq 0 (length R)).

  Lemma after_looks c R : forall done, c = places done ++ map fst R ->
    after (done ++ idle (map fst R)) (looks (length done) R) =
      done ++ map (fun r => (fst r, goal c r)) R /\
    moves (done ++ idle (map fst R)) (looks (length done) R) = [].
  Proof.
    induction R as [|[u o] R IH]; intros done E; [easy|].
    specialize (IH (done ++ [(u, goal c (u, o))])). unfold places in IH.
    rewrite map_app, app_length, Nat.add_1_r, <- !app_assoc in IH. specialize (IH E).
    assert (same : places (done ++ idle (u :: map fst R)) = c).
    { unfold places. rewrite map_app, E. f_equal. apply places_idle. }
    simpl in same. destruct o; simpl; now rewrite update_at, ?nth_error_at, eqb_refl, ?same.
  Qed.

  Lemma after_moves s : forall done,
    after (done ++ s) (map Move (seq (length done) (length s))) = done ++ idle (map snd s) /\
    moves (done ++ s) (map Move (seq (length done) (length s))) = crossings s.
  Proof.
    induction s as [|[u w] s IH]; intro done; [easy|]. specialize (IH (done ++ [(w, w)])).
    rewrite app_length, Nat.add_1_r, <- !app_assoc in IH. simpl in *.
    rewrite update_at, nth_error_at. destruct IH as [-> ->]. now destruct (w == u).
  Qed.

  Lemma play_round R : after (idle (map fst R)) (play R) = idle (outcome R) /\
                       moves (idle (map fst R)) (play R) = crossings (intentions R).
  Proof.
    unfold play. rewrite after_app, moves_app. destruct (after_looks _ R [] eq_refl) as [E E'].
    simpl in E, E'. rewrite E, E'.
    replace (length R) with (length (intentions R)) by apply map_length.
    apply (after_moves (intentions R) []).
  Qed.

  Lemma length_looks R : forall i, length (looks i R) = length R.
  Proof. induction R; simpl; auto. Qed.

  Lemma nth_looks u f R : forall from i,
    nth_error R i = Some (u, Some f) -> nth_error (looks from R) i = Some (Look (from + i) f).
  Proof.
    induction R as [|r R IH]; intros from [|i]; simpl; try easy.
    - intros [= ->]. now rewrite Nat.add_0_r.
    - rewrite <- Nat.add_succ_comm. apply IH.
  Qed.

  Lemma in_looks i f R : forall from, In (Look i f) (looks from R) ->
    exists j u, i = from + j /\ nth_error R j = Some (u, Some f).
  Proof.
    induction R as [|[u o] R IH]; intro from; [easy|]. intros [E|(j & v & -> & ?)%IH].
    - destruct o; [injection E as <- <- | easy]. now exists 0, u.
    - exists (S j), v. split; [lia | easy].
  Qed.

  (** Rounds without end, each from the outcome of the last, in which every robot acts again and
      again. *)
  Variable rounds : nat -> round.
  Notation at_round k := (map fst (rounds k)).
  Let n := length (rounds 0).
  Hypothesis Chained : forall k, at_round (S k) = outcome (rounds k).
  Hypothesis Somebody : 0 < n.
  Hypothesis Everybody :
    forall i k, i < n -> exists k' u f, k <= k' /\ nth_error (rounds k') i = Some (u, Some f).

  Lemma length_round k : length (rounds k) = n.
  Proof.
    induction k; [easy|]. rewrite <- (map_length fst), Chained. unfold outcome, intentions.
    now rewrite !map_length.
  Qed.

  Lemma length_play k : length (play (rounds k)) = 2 * n.
  Proof.
    unfold play. rewrite app_length, length_looks, map_length, seq_length, length_round. lia.
  Qed.

  Let schedule t := nth (t mod (2 * n)) (play (rounds (t / (2 * n)))) (Move 0).

  Lemma schedule_at k j e :
    nth_error (play (rounds k)) j = Some e -> schedule (k * (2 * n) + j) = e.
  Proof.
    intro found.
    assert (j < 2 * n) by (rewrite <- (length_play k); apply nth_error_Some; congruence).
    unfold schedule. rewrite <- (Nat.div_unique _ _ k j), <- (Nat.mod_unique _ _ k j) by lia.
    now apply nth_error_nth.
  Qed.

  Lemma schedule_fair : fair n schedule.
  Proof.
    intros i t robot. destruct (Everybody i t robot) as (k & u & f & later & acts). split.
    - exists (k * (2 * n) + i), f. split; [nia|]. apply schedule_at. unfold play.
      rewrite nth_error_app1 by now rewrite length_looks, length_round.
      now apply (nth_looks u f _ 0).
    - exists (k * (2 * n) + (n + i)). split; [nia|]. apply schedule_at. unfold play.
      rewrite nth_error_app2; rewrite length_looks, length_round; [|lia]. apply map_nth_error.
      rewrite (nth_error_nth' _ 0), seq_nth by (rewrite ?seq_length; lia). f_equal. lia.
  Qed.

  Lemma schedule_reaches k :
    after (idle (at_round 0)) (until (k * (2 * n)) schedule) = idle (at_round k).
  Proof.
    induction k as [|k IH]; [easy|]. unfold until in *.
    rewrite Nat.mul_succ_l, seq_app, map_app, after_app, IH, Chained, <- (proj1 (play_round _)).
    f_equal.
    rewrite <- (length_play k) at 2. apply map_seq_nth, schedule_at.
  Qed.

  Lemma schedule_looks t i f :
    schedule t = Look i f -> exists k u, nth_error (rounds k) i = Some (u, Some f).
  Proof.
    unfold schedule. generalize (t mod (2 * n)), (t / (2 * n)). intros j k E.
    destruct (nth_in_or_default j (play (rounds k)) (Move 0)) as [inside|]; [|congruence].
    rewrite E in inside.
    apply in_app_or in inside as [(? & u & -> & ?)%in_looks|(? & ? & _)%in_map_iff]; [eauto | easy].
  Qed.

  Let fills := (forall k, safe L (at_round k)) /\ exists k, full L (at_round k).

  Lemma settled_rounds_fill : settles L decide (at_round 0) schedule -> fills.
  Proof.
    intros (Safe & t & Full). split.
    - intro k. specialize (Safe (k * (2 * n))). now rewrite schedule_reaches, places_idle in Safe.
    - exists t. rewrite <- (places_idle (at_round t)), <- schedule_reaches. apply Full. nia.
  Qed.

  Theorem rounds_fill : solves L decide (at_round 0) -> fills.
  Proof.
    intro Solves. apply settled_rounds_fill, solves_settles; [easy|].
    rewrite map_length. apply schedule_fair.
  Qed.

  Theorem fixed_rounds_fill : (forall k, map snd (rounds k) = map snd (rounds 0)) ->
    solves_in_fixed_frames L decide (at_round 0) -> fills.
  Proof.
    intros same Solves. apply settled_rounds_fill, Solves;
      [rewrite map_length; apply schedule_fair|].
    intros t t' i f f' (k & u & E)%schedule_looks (k' & u' & E')%schedule_looks.
    apply (map_nth_error snd) in E, E'. rewrite same in E, E'. simpl in E, E'. congruence.
  Qed.
End Rounds.
