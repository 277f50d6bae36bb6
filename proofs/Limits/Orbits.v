(** A robot's *pose* is its frame and its node, which together are an isometry. A group permutes
    poses without fixing any, even where it fixes their nodes. So robots stand on a node in whole
    batches. *)

From Gridpark Require Export Test Snapshots.

Definition symmetric G (poses : list isometry) :=
  forall g, In g G -> Permutation (map (fun pose => compose pose g) poses) poses.

Lemma symmetric_image G poses g pose :
  symmetric G poses -> In g G -> In pose poses -> In (compose pose g) poses.
Proof.
  intros Symmetric member robot. rewrite <- (Symmetric g member).
  now apply (in_map (fun p => compose p g)).
Qed.

Lemma in_stabiliser G v g : In g (stabiliser G v) <-> In g G /\ out_of g v = v.
Proof. unfold stabiliser. now rewrite filter_In, eqb_true. Qed.

Lemma stabiliser_group G v : is_group G -> is_group (stabiliser G v).
Proof.
  intros [].
  split; [now apply NoDup_filter|..]; intros *; rewrite !in_stabiliser; autorewrite with isometry.
  - easy.
  - intros [? E]. split; [auto|]. now rewrite <- E, into_out at 1.
  - intros [? ->] []. auto.
Qed.

Lemma batch_positive G v : is_group G -> 0 < batch G v.
Proof.
  intros [_ inside _ _]%(stabiliser_group G v). unfold batch.
  destruct (stabiliser G v); [easy | simpl; lia].
Qed.

Lemma off_mirror G v g :
  is_group G -> on_mirror G v = false -> In g G -> out_of g v = v -> g = identity.
Proof.
  intros [_ one _ _]%(stabiliser_group G v) small%Nat.ltb_ge member fixes.
  assert (other : In g (stabiliser G v)) by now apply in_stabiliser.
  unfold batch in small.
  destruct (stabiliser G v) as [|? []]; simpl in *; intuition (congruence || lia).
Qed.

Lemma orbit_distinct G pose : is_group G -> NoDup (map (compose pose) G).
Proof.
  intros []. apply FinFun.Injective_map_NoDup; [|easy]. intros g h E. apply isometry_ext. intro v.
  now rewrite <- (out_into pose v), <- !out_compose, E.
Qed.

Lemma orbit_symmetric G pose : is_group G -> symmetric G (map (compose pose) G).
Proof.
  intros Group g member. symmetry.
  apply NoDup_Permutation_bis; [now apply orbit_distinct | now rewrite !map_length|].
  intros ? (h & <- & ?)%in_map_iff. rewrite map_map. apply in_map_iff.
  exists (compose h (invert g)). split; [pointwise | destruct Group; auto].
Qed.

Lemma whole_orbits G :
  is_group G -> forall poses, symmetric G poses -> Nat.divide (length G) (length poses).
Proof.
  intros Group poses. induction poses as [poses IH] using (induction_ltof1 _ (@length _)).
  intro Symmetric.
  destruct (hd_error poses) as [pose|] eqn:first; [|destruct poses; [apply Nat.divide_0_r | easy]].
  assert (In pose poses) by (destruct poses; [easy | left; now injection first]).
  destruct (sub_multiset (map (compose pose) G) poses) as [rest P].
  { intro x. pose proof (count_NoDup x _ (orbit_distinct G pose Group)).
    assert (inside : In x (map (compose pose) G) -> In x poses).
    { intros (g & <- & ?)%in_map_iff. now apply (symmetric_image G). }
    rewrite !count_In in inside. lia. }
  rewrite P, app_length, map_length. apply Nat.divide_add_r; [easy|]. apply IH.
  - unfold ltof. rewrite P, app_length, map_length. destruct Group, G; [easy | simpl; lia].
  - intros g member. specialize (Symmetric g member).
    rewrite P, map_app, (orbit_symmetric G pose Group g member) in Symmetric.
    now apply Permutation_app_inv_l in Symmetric.
Qed.

Theorem whole_batches G poses v :
  is_group G -> symmetric G poses -> Nat.divide (batch G v) (count v (map snd poses)).
Proof.
  intros Group Symmetric.
  replace (count v _) with (length (filter (fun pose : isometry => snd pose == v) poses))
    by (clear; induction poses; simpl; [easy|]; destruct (_ == _); simpl; auto).
  apply whole_orbits; [now apply stabiliser_group|]. intros g [member fixes]%in_stabiliser.
  rewrite <- (filter_perm _ _ _ (Symmetric g member)) at 2. clear Symmetric.
  induction poses as [|pose poses IH]; simpl; [easy|].
  pose proof (out_injective g (snd pose) v) as injective.
  rewrite fixes in injective. compare_all; simpl; tauto || auto.
Qed.

(** The scheduler's frames: each robot gets the one that shows the least node of its orbit. *)
Definition to_least G v := least (fun g => coordinates (into g v)) identity G.
Definition first_pose G v : isometry := (fst (to_least G v), v).

Lemma to_least_image G v g : is_group G -> on_mirror G v = false -> In g G ->
  to_least G (out_of g v) = compose (to_least G v) g.
Proof.
  intros Group off member. pose proof Group as [].
  assert (Least : forall u h, In h G -> In (to_least G u) G /\
    lex (coordinates (into (to_least G u) u)) (coordinates (into h u)) = true).
  { intro u. apply (least_spec (fun g => coordinates (into g u))). }
  destruct (Least v g member) as [mine _], (Least (out_of g v) g member) as [twins _].
  destruct (Least v (compose (to_least G (out_of g v)) (invert g))) as [_ le]; [auto|].
  destruct (Least (out_of g v) (compose (to_least G v) g)) as [_ ge]; [auto|].
  autorewrite with isometry in le, ge. apply (lex_antisym _ _ le), coordinates_injective in ge.
  set (k := to_least G v) in *. set (k' := to_least G (out_of g v)) in *.
  assert (trivial : compose (invert k) (compose k' (invert g)) = identity).
  { apply (off_mirror G v); auto. autorewrite with isometry. rewrite ge.
    now autorewrite with isometry. }
  apply isometry_ext. intro u. rewrite out_compose, <- (out_identity (out_of k u)), <- trivial.
  now autorewrite with isometry.
Qed.

Theorem first_poses_symmetric X G L robots :
  is_free X G L robots -> symmetric G (map (first_pose G) robots).
Proof.
  intros (Group & Keeps & Off) g member. destruct (Keeps g member) as (_ & _ & Robots).
  unfold keeps in Robots.
  rewrite <- Robots at 2. rewrite !map_map. erewrite map_ext_in; [reflexivity|].
  intros v robot. unfold first_pose. simpl. rewrite to_least_image; auto.
Qed.
