(** The plan works, on any graph. *)

From Gridpark Require Export Safety.

Section Works.
  Context {node frame : Type} `{Eq node}.
  Variables (adjacent : node -> node -> Prop) (L : lot node) (ties : list (node * node -> Z)).
  Variables (first : flow node -> node -> node) (decide : list node -> node -> frame -> node).
  Variables (start : list node) (plan : flow node).
  Hypothesis Priority : is_priority first.
  Hypothesis Start : is_start L start.
  Hypothesis Optimum : unique_optimum adjacent L ties start plan.
  Hypothesis Follows : follows_plan adjacent L ties first (length plan) decide.
  Notation on_course := (on_course adjacent L ties first).

  (** The moves made so far, and the optimum of where the robots are now, add up to the plan. *)
  Lemma stays_on_course events : exists rest,
    on_course (after decide (idle start) events) rest /\
    length plan = length (moves decide (idle start) events) + length rest.
  Proof.
    induction events as [|e events (f & Course & sum)] using rev_ind.
    - exists plan. split; [|easy]. apply on_course_idle; auto using start_safe.
      intros. apply count_NoDup, Start.
    - destruct (on_course_step _ _ _ _ Priority decide _ _ e Course) as (rest & P & Course').
      + intros u own robot.
        destruct (Follows _ f u own (is_optimum _ _ _ _ _ _ Course)); tauto || lia.
      + exists rest. rewrite after_app, moves_app. split; [easy|].
        simpl. rewrite sum, P, app_nil_r, !app_length. lia.
  Qed.

  Lemma parked_when_done s : on_course s [] -> parked L decide s.
  Proof.
    intros [Done _ _ Pending]. split; [eapply feasible_nil, Done|]. intros u w robot. split.
    - now destruct (Pending u w robot).
    - intro own. destruct (Follows _ _ u own Done); eauto using in_places, Nat.le_0_l; easy.
  Qed.

  Lemma eager_robot s f : on_course s f -> f <> [] -> length f <= length plan ->
    exists u, In u (places s) /\ forall own, decide (places s) u own <> u.
  Proof.
    intros [Now _ _ _] unfinished short.
    destruct (someone_may_move _ _ _ _ _ Priority Now unfinished) as (u & w & robot & allowed).
    exists u. split; [easy|]. intros own stays.
    destruct (Follows _ _ u own Now short robot) as [[loop _]%may_move_spec|[_ none]];
      [|congruence].
    rewrite stays in loop. now apply (optimum_no_loop _ _ u Now).
  Qed.

  Theorem plan_works : solves_with L decide (eq (length plan)) start.
  Proof.
    intros schedule Fair. split.
    { intro t. now destruct (stays_on_course (until t schedule)) as (rest & [] & _). }
    exists (length plan). split; [easy|].
    enough (finish : forall n t,
      length plan < n + length (moves decide (idle start) (until t schedule)) ->
      parks_in L decide (length plan) start schedule) by (apply (finish (S (length plan)) 0); lia).
    induction n as [|n IH]; intros t bound;
      destruct (stays_on_course (until t schedule)) as (rest & Course & sum); [lia|].
    destruct rest as [|arc rest].
    - exists t. split; [now apply parked_when_done | simpl in sum; lia].
    - destruct (eager_robot _ _ Course) as (u & robot & eager); [easy | lia|].
      destruct (fair_progress decide (idle start) schedule t u) as [t' more]; try easy.
      + unfold idle. now rewrite map_length.
      + apply (IH t'). lia.
  Qed.
End Works.
