(** Lists as multisets. *)

From Gridpark Require Export Model.

#[export, refine] Instance Eq_Z : Eq Z := { eqb := Z.eqb }.
Proof. exact Z.eqb_spec. Defined.

#[export, refine] Instance Eq_pair {A B} `{Eq A} `{Eq B} : Eq (A * B) :=
  { eqb x y := if fst x == fst y then snd x == snd y else false }.
Proof.
  intros [a b] [c d]; simpl. destruct (eqb_spec a c), (eqb_spec b d); constructor; congruence.
Defined.

Arguments eqb : simpl never.

(** Splits on every equality test in sight. *)
Ltac compare_all :=
  repeat match goal with
  | |- context [?x == ?y] => destruct (eqb_spec x y)
  | _ : context [?x == ?y] |- _ => destruct (eqb_spec x y)
  end; subst; try congruence; try lia.

(** Unlike [forallb], this stops at the first failure when it is run. *)
Fixpoint every {A} (test : A -> bool) l :=
  match l with [] => true | x :: l => if test x then every test l else false end.

Lemma every_spec {A} (test : A -> bool) l :
  every test l = true <-> forall x, In x l -> test x = true.
Proof.
  rewrite <- forallb_forall. replace (every test l) with (forallb test l); [easy|].
  induction l; simpl; now rewrite ?IHl.
Qed.

Section Counting.
  Context {A : Type} `{Eq A}.
  Implicit Types (v x : A) (l : list A).

  Lemma eqb_true x v : (x == v) = true <-> x = v.
  Proof. split; compare_all. Qed.

  Lemma eqb_refl x : (x == x) = true.
  Proof. compare_all. Qed.

  Lemma count_app v l l' : count v (l ++ l') = count v l + count v l'.
  Proof. induction l; simpl; lia. Qed.

  Lemma count_perm v l l' : Permutation l l' -> count v l = count v l'.
  Proof. induction 1; simpl; lia. Qed.

  Lemma count_In v l : In v l <-> 0 < count v l.
  Proof. induction l; simpl; [lia|]. compare_all; intuition lia. Qed.

  Lemma count_NoDup v l : NoDup l -> count v l <= 1.
  Proof. induction 1 as [|x l absent]; simpl; [lia|]. rewrite count_In in absent. compare_all. Qed.

  Lemma take_out x l : In x l -> exists rest, Permutation l (x :: rest).
  Proof. intros (a & b & ->)%in_split. exists (a ++ b). symmetry. apply Permutation_middle. Qed.

  Lemma sub_multiset l : forall l',
    (forall v, count v l <= count v l') -> exists rest, Permutation l' (l ++ rest).
  Proof.
    induction l as [|x l IH]; intros l' fewer; [now exists l'|].
    destruct (take_out x l') as [r Hr].
    { apply count_In. specialize (fewer x). simpl in fewer. compare_all. }
    destruct (IH r) as [rest Hrest].
    { intro v. specialize (fewer v). rewrite (count_perm v _ _ Hr) in fewer. simpl in fewer. lia. }
    exists rest. now rewrite Hr, Hrest.
  Qed.

  Lemma perm_of_fewer l l' :
    (forall v, count v l <= count v l') -> length l' <= length l -> Permutation l' l.
  Proof.
    intros [rest P]%sub_multiset shorter. rewrite (Permutation_length P), app_length in shorter.
    destruct rest; [now rewrite app_nil_r in P | simpl in shorter; lia].
  Qed.

  Lemma perm_of_counts l l' : (forall v, count v l = count v l') -> Permutation l' l.
  Proof.
    intro same. apply perm_of_fewer; [intro; now rewrite same|].
    destruct (sub_multiset l' l) as [rest ->]; [intro; now rewrite same|]. rewrite app_length. lia.
  Qed.

  Fixpoint member v l :=
    match l with [] => false | x :: l => if x == v then true else member v l end.

  Lemma member_In v l : member v l = true <-> In v l.
  Proof. induction l; simpl; [easy|]. destruct (eqb_spec a v); tauto. Qed.

  Definition same_multiset l l' := every (fun v => count v l =? count v l') (l ++ l').

  Lemma same_multiset_perm l l' : same_multiset l l' = true -> Permutation l l'.
  Proof.
    unfold same_multiset. rewrite every_spec. intro same. apply perm_of_counts. intro v.
    specialize (same v). rewrite count_In, count_app, Nat.eqb_eq in same. lia.
  Qed.
End Counting.

Lemma count_map {A B} `{Eq A} `{Eq B} (f : A -> B) v l :
  (forall x y, f x = f y -> x = y) -> count (f v) (map f l) = count v l.
Proof.
  intro injective. induction l as [|x l]; simpl; [easy|]. specialize (injective x v).
  compare_all; tauto.
Qed.

Lemma filter_perm {A} (test : A -> bool) l l' :
  Permutation l l' -> Permutation (filter test l) (filter test l').
Proof.
  induction 1; simpl; try destruct (test x); try destruct (test y); eauto using Permutation.
Qed.

Lemma update_at {A} (change : A -> A) a x b :
  update (length a) change (a ++ x :: b) = a ++ change x :: b.
Proof. induction a; simpl; congruence. Qed.

Lemma update_beyond {A} (change : A -> A) l :
  forall i, nth_error l i = None -> update i change l = l.
Proof. induction l; intros [|i]; simpl; intros; try easy. now rewrite IHl. Qed.

Lemma nth_error_update {A} (change : A -> A) l : forall i j,
  nth_error (update i change l) j = if i =? j then option_map change (nth_error l j)
    else nth_error l j.
Proof. induction l; intros [|i] [|j]; simpl; auto. now destruct (i =? j). Qed.

Lemma nth_error_at {A} (a : list A) x b : nth_error (a ++ x :: b) (length a) = Some x.
Proof. now induction a. Qed.

Definition total {A} (weight : A -> Z) (l : list A) :=
  fold_right (fun x sum => weight x + sum)%Z 0%Z l.

Lemma total_perm {A} (weight : A -> Z) l l' : Permutation l l' -> total weight l = total weight l'.
Proof. induction 1; simpl; lia. Qed.

Lemma map_seq_nth {A} (f : nat -> A) l : forall from,
  (forall j x, nth_error l j = Some x -> f (from + j) = x) -> map f (seq from (length l)) = l.
Proof.
  induction l as [|x l IH]; intros from agree; simpl; [easy|]. f_equal.
  - rewrite <- (agree 0 x eq_refl). f_equal. lia.
  - apply IH. intros j y <-%(agree (S j)). f_equal. lia.
Qed.
