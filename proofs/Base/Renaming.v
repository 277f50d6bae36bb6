(** Renaming the nodes changes nothing, so a proof may use other coordinates. *)

From Gridpark Require Export Executions.

Section Renaming.
  Context {node frame : Type} `{Eq node}.
  Variables (name : node -> node) (L L' : lot node)
    (decide decide' : list node -> node -> frame -> node).
  Hypothesis Injective : forall u v, name u = name v -> u = v.
  Hypothesis Slots : Permutation (slots L') (map name (slots L)).
  Hypothesis Blocked : Permutation (blocked L') (map name (blocked L)).
  Hypothesis Decide : forall c u f, decide' (map name c) (name u) f = name (decide c u f).

  Let renamed := map (fun r : node * node => (name (fst r), name (snd r))).

  Lemma eqb_renamed u v : (name u == name v) = (u == v).
  Proof. specialize (Injective u v). compare_all. tauto. Qed.

  Lemma places_renamed s : places (renamed s) = map name (places s).
  Proof. unfold places, renamed. now rewrite !map_map. Qed.

  Lemma step_renamed s e : step decide' (renamed s) e = renamed (step decide s e).
  Proof.
    destruct e as [i f|i]; simpl; [rewrite places_renamed; generalize (places s); intro c|];
      revert i; induction s as [|[u w] s IH]; intros [|i]; simpl; f_equal; auto.
    rewrite eqb_renamed, Decide. now destruct (w == u).
  Qed.

  Lemma run_renamed events : forall s,
    after decide' (renamed s) events = renamed (after decide s events) /\
    length (moves decide' (renamed s) events) = length (moves decide s events).
  Proof.
    induction events as [|e events IH]; intro s; simpl; [easy|]. rewrite step_renamed, !app_length.
    destruct (IH (step decide s e)) as [-> ->]. split; [easy|]. f_equal.
    destruct e as [|i]; simpl; [easy|].
    unfold renamed. rewrite nth_error_map. destruct (nth_error s i) as [[u w]|]; simpl; [|easy].
    rewrite eqb_renamed. now destruct (w == u).
  Qed.

  Lemma capacity_renamed v : capacity L' (name v) = capacity L v.
  Proof. unfold capacity. now rewrite (count_perm _ _ _ Slots), count_map. Qed.

  Lemma safe_renamed c : safe L' (map name c) -> safe L c.
  Proof.
    intros Safe v. specialize (Safe (name v)). unfold room in *.
    now rewrite capacity_renamed, (count_perm _ _ _ Blocked), !count_map in Safe.
  Qed.

  Lemma parked_renamed s : parked L' decide' (renamed s) -> parked L decide s.
  Proof.
    unfold parked. rewrite places_renamed. intros [Full still]. split.
    - intro v. specialize (Full (name v)).
      now rewrite capacity_renamed, (Permutation_length Slots), !map_length, count_map in Full.
    - intros u w robot. destruct (still (name u) (name w) (in_map _ _ _ robot)) as [? stays].
      split; [auto|]. intro f. apply Injective. now rewrite <- Decide.
  Qed.

  Lemma start_renamed c : is_start L c -> is_start L' (map name c).
  Proof.
    intros [distinct open]. split; [now apply FinFun.Injective_map_NoDup|].
    intros ? (v & <- & robot)%in_map_iff. rewrite Blocked, count_In, count_map, <- count_In; auto.
  Qed.

  Theorem solves_renamed allowed start :
    solves_with L' decide' allowed (map name start) -> solves_with L decide allowed start.
  Proof.
    unfold solves_with, always_safe, parks_in. rewrite map_length.
    replace (idle (map name start)) with (renamed (idle start))
      by (unfold renamed, idle; now rewrite !map_map).
    intros Solves schedule (Safe & m & ? & t & Parked & counted)%Solves. split.
    - intro t'. apply safe_renamed. rewrite <- places_renamed, <- (proj1 (run_renamed _ _)).
      apply Safe.
    - destruct (run_renamed (until t schedule) (idle start)) as [E E'].
      rewrite E in Parked. rewrite E' in counted. eauto 6 using parked_renamed.
  Qed.
End Renaming.
