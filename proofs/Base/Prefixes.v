(** Any events can begin a fair schedule. So fair schedules exist, and a promise about all of them
    holds after any events. *)

From Gridpark Require Export Executions.

Section Prefixes.
  Context {node frame : Type} `{Eq node}.
  Variables (L : lot node) (decide : list node -> node -> frame -> node) (any : frame).

  Definition in_turn n t : event frame :=
    if t mod 2 =? 0 then Look (t / 2 mod n) any else Move (t / 2 mod n).

  Lemma in_turn_at n k i b : i < n -> b < 2 ->
    in_turn n (2 * (n * k + i) + b) = if b =? 0 then Look i any else Move i.
  Proof.
    intros. unfold in_turn.
    now rewrite <- (Nat.mod_unique _ 2 (n * k + i) b), <- (Nat.div_unique _ 2 (n * k + i) b),
      <- (Nat.mod_unique _ n k i).
  Qed.

  Theorem fair_continuation n (events : list (event frame)) :
    exists schedule, fair n schedule /\ until (length events) schedule = events.
  Proof.
    exists (fun t => nth t events (in_turn n t)). split.
    - intros i t robot. set (late := 2 * (n * (t + length events) + i)).
      assert (t + length events <= late) by (unfold late; nia).
      split; [exists (late + 0), any | exists (late + 1)]; rewrite nth_overflow by lia;
        (split; [lia | apply in_turn_at; lia]).
    - apply map_seq_nth. intros j e. apply nth_error_nth.
  Qed.

  Theorem solves_after allowed start events : solves_with L decide allowed start ->
    safe L (places (after decide (idle start) events)) /\
    exists later, parked L decide (after decide (idle start) (events ++ later)) /\
                  allowed (length (moves decide (idle start) (events ++ later))).
  Proof.
    intro Solves. destruct (fair_continuation (length start) events) as (schedule & Fair & begins).
    destruct (Solves _ Fair) as (Safe & m & Allowed & t & Parked & <-).
    split; [now rewrite <- begins|].
    destruct (until_later (length events) (length events + t) schedule) as [later E]; [lia|].
    destruct (until_later t (length events + t) schedule) as [more E']; [lia|].
    exists later. rewrite <- begins, <- E, E', after_app, moves_app.
    destruct (parked_stays _ _ _ more Parked) as [-> ->]. now rewrite app_nil_r.
  Qed.
End Prefixes.
