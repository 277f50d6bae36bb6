(** The executable test is sound, and the paper's Lemma 3 follows. *)

From Gridpark Require Export Obstructions.

Lemma NoDup_counted {A} `{Eq A} (l : list A) : (forall x, In x l -> count x l <= 1) -> NoDup l.
Proof.
  induction l as [|x l IH]; intro once; constructor.
  - specialize (once x (in_eq _ _)). simpl in once. rewrite count_In. compare_all.
  - apply IH. intros y inside. specialize (once y (in_cons _ _ _ inside)). simpl in once. lia.
Qed.

Lemma test_group_sound G : test_group G = true -> is_group G.
Proof.
  intros [one%member_In all]%andb_true_iff. rewrite forallb_forall in all.
  split; [apply NoDup_counted | easy | |]; [intros g | intros g | intros g h];
    intros [[once%Nat.eqb_eq ?%member_In]%andb_true_iff closed]%all%andb_true_iff; [lia | easy|].
  rewrite forallb_forall in closed. now intros ?%closed%member_In.
Qed.

Lemma test_free_sound X G L robots : test_free X G L robots = true -> is_free X G L robots.
Proof.
  unfold test_free. destruct (every _ G) eqn:kept; [|easy].
  intros [Group%test_group_sound off]%andb_true_iff.
  rewrite every_spec in kept. rewrite forallb_forall in off. split; [easy|].
  split; [|now intros v ?%off%negb_true_iff].
  intros g [? all]%kept%andb_true_iff. rewrite every_spec in all. split; [easy|].
 
  repeat split; apply same_multiset_perm, all; simpl; auto.
Qed.

Theorem test_is_sound X L start :
  length (slots L) <= length start -> obstruction X L start <> None ->
  forall A, ~ solves L (on_grid X L A) start.
Proof.
  intro Enough. unfold obstruction. induction subgroups as [|members others IH]; [easy|]. simpl.
  set (G := map _ members). destruct (obstruction_of X G L start) eqn:found; [intros _ | exact IH].
  unfold obstruction_of in found.
  destruct (test_free X G L start) eqn:Free; [apply test_free_sound in Free | easy].
  destruct (find (uneven G L) _) eqn:E; [|clear E; destruct (find (cut_off G L) _) eqn:E; [|easy]];
    apply find_some in E as []; eauto using obstructions_are_real.
Qed.

(** The start is symmetric under a mirror with no robot on it, and a parking node on the mirror has
    an odd capacity. *)
Theorem papers_lemma_3 mirror L start p :
  mirror <> identity -> invert mirror = mirror -> keeps_lot mirror L -> keeps mirror start ->
  (forall v, In v start -> out_of mirror v <> v) -> length (slots L) = length start ->
  out_of mirror p = p -> capacity L p mod 2 = 1 ->
  forall A, ~ solves_in_fixed_frames L (on_grid NoAxes L A) start.
Proof.
  intros proper involution Lot Robots off equal fixed odd.
  assert (compose mirror mirror = identity) by (rewrite <- involution at 1; pointwise).
  assert (forall g, compose identity g = g /\ compose g identity = g) as unit by (split; pointwise).
  apply (capacity_is_real NoAxes [identity; mirror] L start p); [split; [|split] | lia | |].
  - split; [repeat constructor; simpl; intuition congruence | now left | |].
    + intros g [<-|[<-|[]]]; simpl; auto.
    + intros g h [<-|[<-|[]]] [<-|[<-|[]]]; rewrite ?(proj1 (unit _)), ?(proj2 (unit _)); simpl;
        auto.
  - intros g [<-|[<-|[]]]; (split; [now destruct (fst _)|]); unfold keeps_lot;
      auto using keeps_identity.
  - intros v ?%off. unfold on_mirror, batch. simpl. now compare_all.
  - apply count_In. fold (capacity L p). destruct (capacity L p); [easy | lia].
  - unfold uneven, batch. cbn [stabiliser filter]. rewrite out_identity, fixed, eqb_refl.
    cbn [length]. now rewrite odd.
Qed.

(** "Does not solve" in the usual words. The step from "not all" to "some" is the excluded middle,
    which is a premise here, so that no theorem needs an axiom. *)
Theorem failing_execution {node frame} `{Eq node} L (decide :
  list node -> node -> frame -> node) start :
  (forall P : Prop, P \/ ~ P) -> ~ solves L decide start ->
  exists schedule, fair (length start) schedule /\
    ((exists t, ~ safe L (places (after decide (idle start) (until t schedule)))) \/
     (forall t, ~ parked L decide (after decide (idle start) (until t schedule)))).
Proof.
  intros middle fails.
  assert (contradiction : forall P : Prop, ~ ~ P -> P) by (intro P; now destruct (middle P)).
  apply contradiction. intro none. apply fails. intros schedule Fair. split.
  - intro t. apply contradiction. intro. apply none. eauto.
  - apply contradiction. intro never. apply none. exists schedule. split; [easy|]. right.
    intros t Parked. apply never. unfold parks_in. eauto.
Qed.
