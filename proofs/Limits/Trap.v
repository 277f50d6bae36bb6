(** Where the scheduler wins the game, no algorithm parks the start, in any number of moves. *)

From Gridpark Require Export Game.

Section Trap.
  Variables (X : axes) (L : lot point) (trap : list point -> Prop)
    (answer : list point -> point -> move -> reply).

  (** By its [answer]s, the scheduler stays among configurations that are unsafe or not full. *)
  Definition is_trap := forall c, trap c -> safe L c -> ~ full L c /\
    forall u m, In u c -> is_reply X L c u (answer c u m) /\ trap (result u m (answer c u m)).

  Variables (A : algorithm) (start : list point).
  Hypothesis Trap : is_trap.
  Hypothesis Trapped : trap start.
  Hypothesis Somebody : start <> [].
  Notation decide := (on_grid X L A).
  Notation n := (length start).

  (** The scheduler asks the robots in turn, which is fair, and answers each. *)
  Let asked k (c : list point) := nth (k mod n) c (0, 0)%Z.
  Let step_of c u := turn_move Identity (A (seen_lot (Identity, u) L, seen (Identity, u) c)).
  Let round_at k c := enact Identity (answer c (asked k c) (step_of c (asked k c))).
  Let position := fix position k :=
    match k with 0 => start | S k => outcome decide (round_at k (position k)) end.

  Lemma asked_exists k : k mod n < n.
  Proof. apply Nat.mod_upper_bound. now destruct start. Qed.

  Lemma round_in_trap k c : trap c -> safe L c -> length c = n ->
    map fst (round_at k c) = c /\ trap (outcome decide (round_at k c)) /\
    exists u f, nth_error (round_at k c) (k mod n) = Some (u, Some f).
  Proof.
    intros inside Safe size. pose proof (asked_exists k) as index. rewrite <- size in index at 2.
    destruct (proj2 (Trap c inside Safe) (asked k c) (step_of c (asked k c))) as [Reply next];
      [now apply nth_In|].
    destruct (enact_reply X L A _ _ Identity (step_of c (asked k c)) _ Reply eq_refl
      (out_offset _ _))
      as [E E'].
    split; [easy|]. split; [unfold outcome, round_at; now rewrite E'|].
    unfold round_at, enact. rewrite nth_error_map. destruct Reply as [same sides].
    apply (nth_error_nth' _ (0, 0)%Z) in index. rewrite <- same, nth_error_map in index at 1.
    destruct (nth_error _ (k mod n)) as [[v [g|]]|] eqn:found; simpl; [eauto | | easy].
    destruct (sides _ _ (nth_error_In _ _ found) _ (identity_is_symmetry _ _ _)).
    rewrite out_identity. now injection index.
  Qed.

  Lemma stays_trapped : solves L decide start -> forall k,
    trap (position k) /\ safe L (position k) /\ length (position k) = n.
  Proof.
    intros Solves k.
    assert (Safe : forall c, (exists events, after decide (idle start) events = idle c) ->
      safe L c /\ length c = n).
    { intros c [events E]. rewrite <- (places_idle c), <- E.
      split; [apply (solves_after L _ Identity _ _ _ Solves)|].
      unfold places, idle. now rewrite map_length, length_after, map_length. }
    enough (trap (position k) /\
      exists events, after decide (idle start) events = idle (position k)) as [] by auto.
    induction k as [|k [inside reached]]; [split; [easy | now exists []]|].
    destruct (round_in_trap k _ inside) as (E & next & _); try now apply Safe. split; [easy|].
    destruct reached as [events reached]. exists (events ++ play (round_at k (position k))).
    rewrite after_app, reached. rewrite <- E at 1. apply play_round.
  Qed.

  Theorem traps_are_real : ~ solves L decide start.
  Proof.
    intro Solves. pose proof (stays_trapped Solves) as Stays.
    assert (Round := fun k => match Stays k with conj a (conj b c) => round_in_trap k _ a b c end).
    assert (size : length (round_at 0 (position 0)) = n)
      by now rewrite <- (map_length fst), (proj1 (Round 0)).
    destruct (rounds_fill L decide (fun k => round_at k (position k))) as [_ [k Full]].
    - intro k. apply (Round (S k)).
    - generalize (asked_exists 0). lia.
    - rewrite size. intros i k robot. exists (n * k + i).
      destruct (Round (n * k + i)) as (_ & _ & u & f & acts).
      rewrite <- (Nat.mod_unique _ n k i) in acts by easy. exists u, f. split; [nia | easy].
    - now rewrite (proj1 (Round 0)).
    - rewrite (proj1 (Round k)) in Full. now apply (Trap (position k)); try apply Stays.
  Qed.
End Trap.
