(** Each theorem, applied to a start that meets all its premises. *)

From Gridpark Require Export OnGrid Search Anchor Corollaries Walls Trap.
Local Open Scope Z_scope.

(** * The plan *)

Definition bend : list (point * point -> Z) := [fun '(u, w) => snd u * (fst w - fst u)].
Definition first_step (_ : flow point) (_ : point) := hd Stay.
Definition searcher compass :=
  planner compass thinnest_first (fun L => search neighbours bend L 4) first_step.

Lemma first_step_chooses f u allowed : is_choice (first_step f u allowed) allowed = true.
Proof. destruct allowed; [easy | apply member_In, in_eq]. Qed.

Ltac valid_start := split;
  [apply NoDup_counted | intros v robot; rewrite <- member_In; revert v robot];
  apply Forall_forall; repeat (apply Forall_cons; [now vm_compute|]); constructor.

Definition plan_for compass L start :=
  search neighbours bend (seen_lot (lot_frame compass L) L) 4 (map (into (lot_frame compass L))
    start).

Lemma searcher_parks compass L start n :
  let plan := plan_for compass L start in
  slots L <> [] -> compass = true \/ asymmetric L -> is_start L start ->
  beats_all neighbours bend (seen_lot (lot_frame compass L) L) (map (into (lot_frame compass L))
    start) plan
    && (length plan =? n)%nat && (n <=? 4)%nat = true ->
  solves_with L (on_grid compass L (searcher compass)) (eq n) start.
Proof.
  intros plan ? ? ? [[?%beats_all_optimum <-%Nat.eqb_eq]%andb_true_iff ?%Nat.leb_le]%andb_true_iff.
  apply (planner_parks compass L bend); auto using thinnest_first_is_priority, first_step_chooses.
  intros. apply search_finds; [easy | lia].
Qed.

(** A parked robot steps aside, two robots share a node, and a tie cost picks one of two paths. *)
Definition yard := {| slots := [(0, 0); (1, 0); (1, 0)]; blocked := [(0, 1)] |}.
Definition in_yard := [(0, 0); (-1, 0); (2, 1)].

Lemma yard_asymmetric : asymmetric yard.
Proof.
  intros [s [x y]] [Slots Blocked%Permutation_length_1].
  pose proof (Permutation_in _ Slots (in_eq _ _)) as one.
  pose proof (Permutation_in _ Slots (in_cons _ _ _ (in_eq _ _))) as two. clear Slots.
  destruct s; unfold out_of in *; simpl in *; rewrite !pair_equal_spec in *; try lia.
  unfold identity. repeat f_equal; lia.
Qed.

Example asymmetric_lot_parks :
  solves_with yard (on_grid false yard (searcher false)) (eq 4%nat) in_yard.
Proof.
  apply searcher_parks; [easy | right; apply yard_asymmetric | valid_start | now vm_compute].
Qed.

Definition open_lot slots : lot point := {| slots := slots; blocked := [] |}.
Definition twins := open_lot [(0, 0); (0, 1)].

Example spare_robot_parks :
  solves_with twins (on_grid true twins (searcher true)) (eq 2%nat) [(1, 0); (-1, 1); (5, 5)].
Proof. apply searcher_parks; [easy | now left | valid_start | now vm_compute]. Qed.

Example spare_slot_parks :
  solves_with twins (on_grid true twins (searcher true)) (eq 2%nat) [(1, 2)].
Proof. apply searcher_parks; [easy | now left | valid_start | now vm_compute]. Qed.

Lemma far_and_near : unique_optimum adjacent twins bend [(0, 3); (1, 0)]
  [((0, 3), (0, 2)); ((0, 2), (0, 1)); ((1, 0), (0, 0))].
Proof. apply beats_all_optimum. now vm_compute. Qed.

Example three_moves_are_needed compass A :
  ~ solves_with twins (on_grid compass twins A) (fun m => m < 3)%nat [(0, 3); (1, 0)].
Proof. exact (no_fewer_moves _ _ _ Identity (on_grid_one_edge _ _ _) _ _ _ far_and_near). Qed.

(** The robot on (0, 3) stands still while the other parks. *)
Definition far (v : point) := 3 <=? snd v.
Definition thickest (f : flow point) u :=
  least (fun w => [- Z.of_nat (count (u, w) f)]) u (neighbours u).
Definition waits c u (_ : symmetry) :=
  let f := search neighbours bend twins 3 c in
  if anchored_move far thinnest_first thickest c f u (thickest f u) then thickest f u else u.

Example anchor_holds schedule :
  safe twins (places (after waits (idle [(0, 3); (1, 0)]) (until 1 schedule))).
Proof.
  pose proof thinnest_first_is_priority as Priority.
  assert (Local : forall f g u, (forall w, count (u, w) f = count (u, w) g) ->
    thickest f u = thickest g u).
  { intros f g u same. apply least_ext. intro. now rewrite same. }
  assert (Searched : forall c f u w, unique_optimum adjacent twins bend c f ->
    (length f <= 3)%nat ->
    anchored_move far thinnest_first thickest c f u w =
    anchored_move far thinnest_first thickest c (search neighbours bend twins 3 c) u w).
  { intros c f u w Now short. pose proof (search_finds neighbours _ _ 3 _ _ Now short) as P.
    unfold anchored_move.
    now rewrite (may_move_perm _ Priority _ _ _ _ _ _ (Permutation_refl c) P),
      (Local _ _ _ (fun w => count_perm _ _ _ P)). }
  assert (Start : is_start twins [(0, 3); (1, 0)]) by valid_start.
  refine (proj1 (anchor_is_safe _ _ waits far _ _ _ Priority Local _ _ (start_safe _ _ Start)
    far_and_near _ _ _ _ _)).
  - intros. apply count_NoDup, Start.
  - intros c f u own Now short _ _ _. rewrite Searched by easy. unfold waits.
    destruct (anchored_move _ _ _ _ _ u (thickest _ u)) eqn:?; auto.
  - intros t f zero Now. replace t with 0%nat in * by lia. exists (1, 0), (0, 0).
    split; [right; now left|].
    rewrite (Searched _ _ _ _ Now (optimum_shortest _ _ _ Now (proj1 far_and_near))).
    now vm_compute.
Qed.

(** * The obstructions *)

Example odd_nodes_on_a_mirror A : ~ solves twins (on_grid false twins A) [(-1, 0); (1, 0)].
Proof.
  apply (papers_lemma_3 (FlipX, (0, 0)) _ _ (0, 0)); try easy; [split; cbv; easy | constructor|].
  now intros v [<-|[<-|[]]].
Qed.

Example odd_nodes_fail A : (forall P : Prop, P \/ ~ P) -> exists schedule, fair 2 schedule /\
  let at_time t := after (on_grid false twins A) (idle [(-1, 0); (1, 0)]) (until t schedule) in
  (exists t, ~ safe twins (places (at_time t))) \/ forall t,
    ~ parked twins (on_grid false twins A) (at_time t).
Proof. intro middle. exact (failing_execution _ _ _ middle (odd_nodes_on_a_mirror A)). Qed.

Definition orbit v := map (fun s => turn s v) symmetries.

(** Eight robots could reach the axes by the diagonals, but the scheduler picks their sides. *)
Definition ring := open_lot (orbit (1, 0) ++ orbit (1, 1)).
Definition round_ring := orbit (3, 2) ++ orbit (4, 1).

Example ring_is_cut_off : obstruction ring round_ring = Some (Access, (1, 0), symmetries).
Proof. now vm_compute. Qed.

Example ring_is_unsolvable A : ~ solves ring (on_grid false ring A) round_ring.
Proof. apply test_is_sound; [easy | now rewrite ring_is_cut_off]. Qed.

Definition cell := {| slots := [(0, 0)]; blocked := neighbours (0, 0) |}.

Example cell_is_unsolvable compass A : ~ solves cell (on_grid compass cell A) [(2, 2)].
Proof. now apply (terrain_test_is_sound 1). Qed.

(** Three slots for two robots, but all on the mirror, and each too small for a pair. *)
Definition triplets := open_lot [(0, 0); (0, 1); (0, 2)].

Example spare_slots_do_not_help A : ~ solves triplets (on_grid false triplets A) [(-1, 0); (1, 0)].
Proof.
  apply (walls_are_real [identity; (FlipX, (0, 0))]) with (region := fun _ => true); try easy.
  now apply test_free_sound.
Qed.

(** * The game *)

Example yard_is_won : wins yard in_yard 4.
Proof.
  apply (bound_binds yard (searcher false)).
  intros schedule (Safe & m & <- & Parks)%asymmetric_lot_parks. eauto.
Qed.

Definition mirror : isometry := (FlipX, (0, 0)).
Definition mirrored c := exists v, c = [v; out_of mirror v].
Definition copy (c : list point) u (_ : move) : reply :=
  map (fun v => (v, Some (if v == u then identity else mirror))) c.

Lemma mirror_twice v : out_of mirror (out_of mirror v) = v.
Proof. destruct v. by_coordinates. Qed.

Lemma mirror_traps : is_trap twins mirrored copy.
Proof.
  intros c [v ->] Safe. assert (apart : out_of mirror v <> v).
  { intro E. specialize (Safe v). rewrite E in Safe. generalize (room_at_most twins v).
    unfold capacity. cbn [count slots twins open_lot] in *. compare_all. }
  split.
  - intro Full. specialize (Full (0, 0)).
    apply (count_In (0, 0) [v; out_of mirror v]) in Full as [->|[E|[]]]; [easy|].
    apply (f_equal (out_of mirror)) in E. rewrite mirror_twice in E. now subst.
  - assert (is_symmetry twins [v; out_of mirror v] mirror).
    { split; [split; cbv; easy|]. unfold keeps. cbn [map]. rewrite mirror_twice. constructor. }
    pose proof (identity_is_symmetry twins [v; out_of mirror v]).
    intros u m robot. unfold copy, result, arrows, is_reply. cbn [map fst snd].
    destruct robot as [<-|[<-|[]]]; rewrite eqb_refl; compare_all;
      (split; [split; [easy|]; intros w side [[= <- <-]|[[= <- <-]|[]]];
        auto using out_identity, mirror_twice|]);
      rewrite out_identity; [exists (go v m) | exists (out_of mirror (go (out_of mirror v) m))];
        now rewrite ?mirror_twice.
Qed.

Example mirror_pair_is_trapped A : ~ solves twins (on_grid false twins A) [(3, 7); (-3, 7)].
Proof. apply (traps_are_real _ _ _ A _ mirror_traps); [now exists (3, 7) | easy]. Qed.
