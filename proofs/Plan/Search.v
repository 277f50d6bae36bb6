(** A solver that tries every sequence of moves. It is far too slow to use, but shows that the
    premises about a solver and a unique optimum can be met. *)

From Gridpark Require Export Optimum.

Section Search.
  Context {node : Type} `{Eq node}.
  Variables (neighbours : node -> list node) (ties : list (node * node -> Z)) (L : lot node).
  Notation adjacent := (fun u w => In w (neighbours u)).
  Notation feasible := (feasible adjacent L).

  Lemma is_full_spec c : is_full L c = true <-> full L c.
  Proof.
    unfold is_full, full, capacity. rewrite forallb_forall.
    split; intros Full v; specialize (Full v);
      rewrite count_In, count_app in *; destruct (_ <? _); rewrite Nat.leb_le in *; lia.
  Qed.

  Fixpoint without (u : node) c :=
    match c with [] => [] | v :: c => if v == u then c else v :: without u c end.

  Lemma without_perm u c : In u c -> Permutation c (u :: without u c).
  Proof.
    induction c as [|v c IH]; simpl; [easy|]. destruct (eqb_spec v u) as [->|]; [easy|].
    intros [|inside]; [easy|]. rewrite perm_swap. auto.
  Qed.

  (** The flows of at most [n] moves that end full. *)
  Fixpoint plans (n : nat) (c : list node) : list (flow node) :=
    (if is_full L c then [[]] else []) ++
    match n with
    | 0 => []
    | S n => flat_map (fun u => flat_map (fun w =>
        if member w (blocked L) then []
          else map (cons (u, w)) (plans n (w :: without u c))) (neighbours u)) c
    end.

  Lemma plans_sound n : forall c f, In f (plans n c) -> feasible c f.
  Proof.
    induction n as [|n IH]; intros c f [stop|onward]%in_app_or; try easy.
    1, 2: destruct (is_full L c) eqn:Full, stop; subst; try easy;
      now apply feasible_nil, is_full_spec.
    apply in_flat_map in onward as (u & robot & (w & beside & onward)%in_flat_map).
    destruct (member w _) eqn:open; [easy|]. apply in_map_iff in onward as (g & <- & rest%IH).
    eapply feasible_perm; [symmetry; apply without_perm, robot | easy|].
    apply feasible_move. split; [|easy]. split; [easy|]. simpl. now rewrite <- member_In, open.
  Qed.

  Lemma unused_flow c g : feasible c g -> (forall u w, In (u, w) g -> ~ In u c) -> full L c.
  Proof.
    intros [_ (c' & Leads & Full)] unused. apply (full_perm L c'); [|easy].
    assert (P : Permutation (map snd g) (map fst g)).
    { apply perm_of_fewer; [|now rewrite !map_length]. intro v. specialize (Leads v).
      destruct (count v (map fst g)) eqn:leaving; [lia|]. unfold inflow, outflow in Leads.
      destruct (leaving_arc v g) as [w empty%unused]; [unfold outflow; lia|].
      rewrite count_In in empty. lia. }
    apply perm_of_counts. intro v. generalize (Leads v), (count_perm v _ _ P).
    unfold inflow, outflow. lia.
  Qed.

  Lemma plans_complete n : forall c g, feasible c g -> length g <= n ->
    exists f rest, In f (plans n c) /\ Permutation g (f ++ rest).
  Proof.
    induction n as [|n IH]; intros c g Feasible short.
    { destruct g; [|simpl in short; lia]. exists [], []. simpl.
      apply feasible_nil, is_full_spec in Feasible as ->. simpl. auto. }
    destruct (find (fun arc => member (fst arc) c) g) as [[u w]|] eqn:found.
    - apply find_some in found as [[g' P]%take_out robot%member_In].
      apply (feasible_perm _ _ _ _ (without_perm _ _ robot) P), feasible_move in Feasible
        as [[beside open] Rest].
      destruct (IH _ _ Rest) as (f & rest & listed & Q); [rewrite P in short; simpl in short; lia|].
      exists ((u, w) :: f), rest. split; [|now rewrite P, Q]. simpl. apply in_or_app. right.
      apply in_flat_map. exists u. split; [easy|]. apply in_flat_map. exists w. split; [easy|].
      rewrite <- member_In in open. simpl in open. destruct (member w _); [easy | now apply in_map].
    - exists [], g. simpl. rewrite (proj2 (is_full_spec c)); [simpl; auto|].
      apply (unused_flow _ _ Feasible). intros u w arc%(find_none _ _ found).
      rewrite <- member_In. simpl in arc. congruence.
  Qed.

  Definition search n c := least (costs ties) [] (plans n c).

  Theorem search_finds n c f :
    unique_optimum adjacent L ties c f -> length f <= n -> Permutation f (search n c).
  Proof.
    intros Optimum short.
    destruct (plans_complete n c f (proj1 Optimum) short) as (g & rest & listed & P).
    pose proof (optimum_shortest _ _ _ Optimum (plans_sound _ _ _ listed)) as shortest.
    rewrite P, app_length in shortest.
    destruct rest; [rewrite app_nil_r in P | simpl in shortest; lia].
    destruct (least_spec (costs ties) [] _ _ listed) as [[|dearer]%plans_sound%Optimum order];
      [easy|].
    unfold cheaper in dearer. rewrite (costs_perm _ _ P) in dearer. congruence.
  Qed.

  Definition beats_all c f :=
    existsb (same_multiset f) (plans (length f) c) &&
    forallb (fun g => (length f <=? length g) &&
      (same_multiset f g || negb (lex (costs ties g) (costs ties f)))) (plans (length f) c).

  Lemma beats_all_optimum c f : beats_all c f = true -> unique_optimum adjacent L ties c f.
  Proof.
    intros [(f' & listed%plans_sound & P%same_multiset_perm)%existsb_exists all]%andb_true_iff.
    split; [now apply (feasible_perm c c f' f)|]. intros g Feasible.
    destruct (le_lt_dec (length g) (length f)) as [short|]; [|auto using shorter_cheaper].
    destruct (plans_complete _ _ _ Feasible short) as (h & rest & Listed & Q).
    apply (proj1 (forallb_forall _ _) all), andb_true_iff in Listed as [long%Nat.leb_le beaten].
    rewrite Q, app_length in short. destruct rest; [rewrite app_nil_r in Q | simpl in short; lia].
    unfold cheaper. rewrite (costs_perm _ _ Q), Q.
    apply orb_true_iff in beaten as [?%same_multiset_perm|?%negb_true_iff]; auto.
  Qed.
End Search.
