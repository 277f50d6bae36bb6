(** The game that bounds the moves on a symmetric lot binds every algorithm.

    The algorithm names a robot and a step. The scheduler moves that robot's whole orbit under the
    symmetries of the configuration, and picks the side for each robot on a mirror. *)

From Gridpark Require Export Snapshots Rounds Prefixes.

Section Game.
  Variables (X : axes) (L : lot point).

  Definition is_symmetry c g := permits X (fst g) = true /\ keeps_lot g L /\ keeps g c.

  (** A reply gives each robot of the orbit a symmetry that takes the named node to its own. *)
  Definition reply := list (point * option isometry).

  Definition is_reply c named (R : reply) := map fst R = c /\ forall v side, In (v, side) R ->
    match side with
    | Some g => is_symmetry c g /\ out_of g named = v
    | None => forall g, is_symmetry c g -> out_of g named <> v
    end.

  Definition arrows named m (R : reply) :=
    map (fun r => (fst r, match snd r with Some g => out_of g (go named m) | None => fst r end)) R.

  Definition result named m R := map snd (arrows named m R).
  Definition cost named m R := length (crossings (arrows named m R)).

  (** The algorithm can win from [c] within [n] moves. The least such [n] is the bound. *)
  Inductive wins (c : list point) (n : nat) : Prop :=
  | won : safe L c -> full L c -> wins c n
  | names u m : safe L c -> In u c -> m <> Stay ->
      (forall R, is_reply c u R -> cost u m R <= n) ->
      (forall R, is_reply c u R -> wins (result u m R) (n - cost u m R)) -> wins c n.
End Game.

Lemma identity_is_symmetry X L c : is_symmetry X L c identity.
Proof. repeat split; apply keeps_identity. Qed.

Section Binding.
  Variables (X : axes) (L : lot point) (A : algorithm).
  Notation decide := (on_grid X L A).

  (** An algorithm may answer differently in different frames. The scheduler needs just one frame
      [f] in which the named robot takes its step, and gives the others the images of that frame. *)
  Definition enact f (R : reply) : round :=
    map (fun r => (fst r, option_map (fun g : isometry => product f (fst g)) (snd r))) R.

  Lemma enact_reply c u f m R : is_reply X L c u R -> permits X f = true -> decide c u f = go u m ->
    map fst (enact f R) = c /\ intentions decide (enact f R) = arrows u m R.
  Proof.
    intros [places sides] own steps.
    assert (E : map fst (enact f R) = c) by (unfold enact; now rewrite map_map).
    split; [easy|]. unfold intentions. rewrite E. unfold enact. rewrite map_map. apply map_ext_in.
    intros [v [g|]] side%sides; [|easy]. destruct side as [(? & Lot & Robots) <-].
    unfold goal. simpl. now rewrite images_move_alike, steps.
  Qed.

  Lemma reply_costs c u m R : is_reply X L c u R -> In u c -> m <> Stay -> 0 < cost u m R.
  Proof.
    intros [<- sides] ([v side] & E & robot)%in_map_iff proper. simpl in E. subst v.
    specialize (sides _ _ robot).
    destruct side as [g|]; [|now destruct (sides _ (identity_is_symmetry _ _ _) (out_identity u))].
    assert (In (u, out_of g (go u m)) (crossings (arrows u m R)));
      [|unfold cost; destruct (crossings _); [easy | simpl; lia]].
    apply filter_In. split; [apply in_map_iff; now exists (u, Some g)|]. simpl.
    destruct (eqb_spec (out_of g (go u m)) u) as [E|]; [|easy].
    rewrite <- (proj2 sides) in E at 2. now apply out_injective, go_moves in E.
  Qed.

  Lemma full_or_restless c events : full L (places (after decide (idle c) events)) ->
    full L c \/ exists u f, In u c /\ permits X f = true /\ decide c u f <> u.
  Proof.
    induction events as [|e events IH]; simpl; [rewrite places_idle; auto|].
    destruct (step_effect decide (idle c) e) as [|a u b f E|a u w b E differs]; [easy| |].
    - rewrite places_idle. destruct (eqb_spec (decide c u f) u) as [->|]; [now rewrite <- E|].
      right. exists u, (if permits X f then f else Identity).
      split; [|split; [apply permitted | unfold on_grid; now rewrite permitted]].
      rewrite <- (places_idle c), E. eapply in_places, in_elt.
    - assert (robot : In (u, w) (idle c)) by (rewrite E; apply in_elt).
      apply in_map_iff in robot as (? & ? & _). congruence.
  Qed.

  (** An algorithm that always parks within [n] moves wins the game within [n]. *)
  Theorem bound_binds n start : solves_with L decide (fun m => m <= n) start -> wins X L start n.
  Proof.
    intro Solves.
    enough (onward : forall left past c, after decide (idle start) past = idle c ->
      n = length (moves decide (idle start) past) + left -> wins X L c left)
        by now apply (onward n []).
    induction left as [left IH] using lt_wf_ind. intros past c reached spent.
    destruct (solves_after L _ Identity _ _ past Solves) as (Safe & later & [Full _] & _).
    rewrite reached, places_idle in Safe. rewrite after_app, reached in Full.
    apply full_or_restless in Full as [|(u & f & robot & own & restless)]; [now apply won|].
    destruct (on_grid_steps X L A c u f) as [m steps].
    assert (proper : m <> Stay) by (intros ->; now rewrite go_stay in steps).
    assert (played : forall R, is_reply X L c u R -> exists events,
      after decide (idle start) events = idle (result u m R) /\
      length (moves decide (idle start) events) =
        length (moves decide (idle start) past) + cost u m R).
    { intros R Reply. exists (past ++ play (enact f R)).
      destruct (enact_reply _ _ _ _ _ Reply own steps) as [E E'].
      rewrite after_app, moves_app, app_length, reached, <- E.
      destruct (play_round decide (enact f R)) as [-> ->].
      unfold outcome. now rewrite E'. }
    assert (affordable : forall R, is_reply X L c u R -> cost u m R <= left).
    { intros R (events & _ & sum)%played.
      destruct (solves_after L _ Identity _ _ events Solves) as (_ & ? & _ & within).
      rewrite moves_app, app_length in within. lia. }
    apply (names X L c left u m); try easy. intros R Reply.
    destruct (played R Reply) as (events & arrives & sum).
    generalize (affordable R Reply), (reply_costs _ _ _ _ Reply robot proper). intros.
    apply IH with events; [lia | easy | lia].
  Qed.
End Binding.
