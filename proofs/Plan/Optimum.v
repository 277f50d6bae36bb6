(** What remains of the unique optimum is the unique optimum, and it wastes no arc. *)

From Gridpark Require Export Rule Executions.
From Coq Require Import ZifyBool.

Section Flows.
  Context {node : Type} `{Eq node}.
  Implicit Types (c : list node) (f g : flow node).

  Lemma inflow_perm v f g : Permutation f g -> inflow f v = inflow g v.
  Proof. intro. now apply count_perm, Permutation_map. Qed.

  Lemma outflow_perm v f g : Permutation f g -> outflow f v = outflow g v.
  Proof. intro. now apply count_perm, Permutation_map. Qed.

  Lemma inflow_app v f g : inflow (f ++ g) v = inflow f v + inflow g v.
  Proof. unfold inflow. now rewrite map_app, count_app. Qed.

  Lemma outflow_app v f g : outflow (f ++ g) v = outflow f v + outflow g v.
  Proof. unfold outflow. now rewrite map_app, count_app. Qed.

  Lemma arc_flows u w f : In (u, w) f -> 0 < outflow f u /\ 0 < inflow f w.
  Proof.
    intro arc. split; apply count_In; [apply (in_map fst _ _ arc) | apply (in_map snd _ _ arc)].
  Qed.

  Lemma leaving_arc u f : 0 < outflow f u -> exists w, In (u, w) f.
  Proof. intros ([? w] & <- & ?)%count_In%in_map_iff. eauto. Qed.

  Lemma leads_perm c d f g c' : Permutation c d -> Permutation f g -> leads c f c' -> leads d g c'.
  Proof.
    intros P Q Leads v.
    now rewrite <- (count_perm v _ _ P), <- (inflow_perm v _ _ Q), <- (outflow_perm v _ _ Q).
  Qed.

  Lemma leads_move u w c f c' : leads (u :: c) ((u, w) :: f) c' <-> leads (w :: c) f c'.
  Proof.
    split; intros Leads v; specialize (Leads v); unfold inflow, outflow in *; simpl in *; lia.
  Qed.

  Lemma leads_nil c c' : leads c [] c' -> Permutation c' c.
  Proof. intro Leads. apply perm_of_counts. intro v. specialize (Leads v). cbn in Leads. lia. Qed.
End Flows.

Section Optimum.
  Context {node : Type} `{Eq node}.
  Context {adjacent : node -> node -> Prop} {L : lot node} {ties : list (node * node -> Z)}.
  Notation feasible := (feasible adjacent L).
  Notation optimum := (unique_optimum adjacent L ties).

  Lemma feasible_perm c d f g : Permutation c d -> Permutation f g -> feasible c f -> feasible d g.
  Proof.
    intros P Q [Usable (c' & Leads & Full)]. split; [now rewrite <- Q | eauto using leads_perm].
  Qed.

  Lemma feasible_move u w c f :
    feasible (u :: c) ((u, w) :: f) <-> usable adjacent L (u, w) /\ feasible (w :: c) f.
  Proof. unfold Rule.feasible. rewrite Forall_cons_iff. setoid_rewrite leads_move. tauto. Qed.

  Lemma feasible_nil c : feasible c [] <-> full L c.
  Proof.
    split.
    - intros [_ (c' & P%leads_nil & Full)]. eauto using full_perm.
    - split; [constructor | now exists c].
  Qed.

  Lemma costs_perm f g : Permutation f g -> costs ties f = costs ties g.
  Proof.
    intro P. unfold costs. rewrite (Permutation_length P). f_equal. apply map_ext.
    auto using total_perm.
  Qed.

  Lemma cheaper_cancel arc f g : cheaper ties (arc :: f) (arc :: g) -> cheaper ties f g.
  Proof.
    assert (cancel : forall k x y a b, lex (k + x :: a)%Z (k + y :: b)%Z = lex (x :: a) (y :: b)).
    { intros. simpl. destruct (Z.eqb_spec x y), (Z.eqb_spec (k + x) (k + y)); auto; lia. }
    unfold cheaper, costs. cbn [length]. rewrite !Nat2Z.inj_succ, <- !Z.add_1_l, cancel. intros <-.
    simpl. destruct (_ =? _)%Z; [|easy].
    induction ties as [|tie rest IH]; [easy|]. cbn [map]. rewrite cancel. simpl. now rewrite IH.
  Qed.

  Lemma shorter_cheaper f g : length f < length g -> cheaper ties f g.
  Proof. intro. unfold cheaper. simpl. destruct (_ =? _)%Z eqn:?; lia. Qed.

  Lemma optimum_shortest c f g : optimum c f -> feasible c g -> length f <= length g.
  Proof.
    intros [_ best] [P%Permutation_length|less]%best; [lia|].
    unfold cheaper in less. simpl in less. destruct (_ =? _)%Z eqn:?; lia.
  Qed.

  Lemma optimum_perm c d f g : Permutation c d -> Permutation f g -> optimum c f -> optimum d g.
  Proof.
    intros P Q [Feasible best]. split; [eauto using feasible_perm|]. intros h other.
    unfold cheaper. rewrite <- (costs_perm _ _ Q), <- Q. apply best.
    now apply (feasible_perm d c h h).
  Qed.

  (** A better flow, with the move put back, would have beaten the old one. *)
  Theorem remainder_is_optimum u w c f : optimum (u :: c) ((u, w) :: f) -> optimum (w :: c) f.
  Proof.
    intros [[Usable Feasible]%feasible_move best]. split; [easy|]. intros g other.
    destruct (best ((u, w) :: g)); [now apply feasible_move | |];
      eauto using Permutation_cons_inv, cheaper_cancel.
  Qed.

  Definition acyclic (f : flow node) := forall cycle rest,
    Permutation f (cycle ++ rest) -> (forall v, inflow cycle v = outflow cycle v) -> cycle = [].

  Lemma optimum_acyclic c f : optimum c f -> acyclic f.
  Proof.
    intros Optimum cycle rest P balanced.
    apply (optimum_perm c c _ _ (Permutation_refl _) P) in Optimum.
    assert (shorter : feasible c rest).
    { destruct Optimum as [[[_ Usable]%Forall_app (c' & Leads & Full)] _]. split; [easy|].
      exists c'. split; [|easy]. intro v. specialize (Leads v).
      rewrite inflow_app, outflow_app, balanced in Leads. lia. }
    apply (optimum_shortest _ _ _ Optimum) in shorter. rewrite app_length in shorter.
    destruct cycle; [easy | simpl in shorter; lia].
  Qed.

  Lemma optimum_no_loop c f u : optimum c f -> ~ In (u, u) f.
  Proof.
    intros Acyclic%optimum_acyclic [rest P]%take_out.
    now specialize (Acyclic [(u, u)] rest P (fun _ => eq_refl)).
  Qed.

  (** The optimum brings no robot to a node that has no slot for it: that robot could stop
      sooner. *)
  Lemma optimum_fits c f u w : optimum c f -> In (u, w) f ->
    count w c + inflow f w <= capacity L w + outflow f w.
  Proof.
    intros Optimum [rest P]%take_out. rewrite (inflow_perm w _ _ P), (outflow_perm w _ _ P).
    apply (optimum_perm c c _ _ (Permutation_refl _) P) in Optimum.
    pose proof Optimum as [[Usable (c' & Leads & Full)] _]. rewrite Leads.
    destruct (le_lt_dec (count w c') (capacity L w)) as [|surplus]; [lia | exfalso].
    destruct (take_out w c') as [others Q]; [apply count_In; lia|].
    rewrite (count_perm w _ _ Q) in surplus. apply (full_perm L _ _ Q) in Full.
    assert (shorter : feasible c rest).
    { split; [now inversion Usable|]. exists (u :: others). split; intro v.
      - specialize (Leads v). rewrite (count_perm v _ _ Q) in Leads.
        unfold inflow, outflow in *. simpl in *. lia.
      - generalize (Full v), (Full w). simpl in *. destruct (_ <? _); compare_all. }
    apply (optimum_shortest _ _ _ Optimum) in shorter. simpl in shorter. lia.
  Qed.
End Optimum.
