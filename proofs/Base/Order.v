(** Dictionary order, and the member of a list with the least key. *)

From Gridpark Require Export Lists.
From Coq Require Import ZifyBool.

Fixpoint lex (a b : list Z) : bool :=
  match a, b with
  | [], _ => true
  | _, [] => false
  | x :: a, y :: b => if (x =? y)%Z then lex a b else (x <? y)%Z
  end.

Lemma lex_refl a : lex a a = true.
Proof. induction a; simpl; now rewrite ?Z.eqb_refl. Qed.

Lemma lex_total a : forall b, lex a b = false -> lex b a = true.
Proof.
  induction a as [|x a IH]; intros [|y b]; simpl; try easy.
  destruct (Z.eqb_spec x y), (Z.eqb_spec y x); auto; lia.
Qed.

Lemma lex_antisym a : forall b, lex a b = true -> lex b a = true -> a = b.
Proof.
  induction a as [|x a IH]; intros [|y b]; simpl; try easy.
  destruct (Z.eqb_spec x y), (Z.eqb_spec y x); try lia. intros. f_equal; auto.
Qed.

Lemma lex_trans a : forall b c, lex a b = true -> lex b c = true -> lex a c = true.
Proof.
  induction a as [|x a IH]; intros [|y b] [|z c]; simpl; try easy.
  destruct (Z.eqb_spec x y), (Z.eqb_spec y z), (Z.eqb_spec x z); eauto; lia.
Qed.

Section Least.
  Context {A : Type} (key : A -> list Z) (default : A).

  Fixpoint least (l : list A) : A :=
    match l with
    | [] => default
    | [x] => x
    | x :: l => let y := least l in if lex (key x) (key y) then x else y
    end.

  Lemma least_spec l : forall z, In z l -> In (least l) l /\ lex (key (least l)) (key z) = true.
  Proof.
    induction l as [|x [|y l] IH]; intros z Hz; [easy| |].
    - destruct Hz as [->|[]]. simpl. auto using lex_refl.
    - change (least (x :: y :: l))
        with (if lex (key x) (key (least (y :: l))) then x else least (y :: l)).
      destruct (IH y (or_introl eq_refl)) as [inside _].
      destruct (lex (key x) _) eqn:order; (split; [auto using in_eq, in_cons|]).
      + destruct Hz as [->|Hz]; [apply lex_refl|]. eapply lex_trans; [exact order | now apply IH].
      + destruct Hz as [->|Hz]; [now apply lex_total | now apply IH].
  Qed.
End Least.

Lemma least_ext {A} (key key' : A -> list Z) default l :
  (forall x, key x = key' x) -> least key default l = least key' default l.
Proof.
  intro same. induction l as [|x l IH]; [easy|]. simpl. rewrite IH, !same. now destruct l.
Qed.

Lemma least_same_members {A} (key : A -> list Z) default l l' :
  (forall x y, key x = key y -> x = y) -> (forall x, In x l <-> In x l') ->
  least key default l = least key default l'.
Proof.
  intros injective same. destruct l as [|x l].
  { destruct l' as [|y l']; [easy|]. destruct (proj2 (same y) (in_eq _ _)). }
  destruct (least_spec key default _ x (in_eq x l)) as [inside%same _].
  destruct (least_spec key default _ _ inside) as [inside'%same order].
  apply injective, lex_antisym; [now apply least_spec | easy].
Qed.
