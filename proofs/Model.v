(** The model of docs/model.md. Every theorem rests on this file. *)

From Coq Require Export Bool ZArith List Lia Permutation.
Export ListNotations.

(** Types with a test for equality, and how often a value occurs in a list. *)
Class Eq (A : Type) := { eqb : A -> A -> bool; eqb_spec x y : reflect (x = y) (eqb x y) }.
Infix "==" := eqb (at level 70).

Fixpoint count {A} `{Eq A} (v : A) (l : list A) : nat :=
  match l with [] => 0 | x :: l => (if x == v then 1 else 0) + count v l end.

(** * The task, on any graph *)

(** [slots] lists a parking node as often as its capacity. Bounds are a ring of blocked nodes. *)
Record lot (node : Type) := { slots : list node; blocked : list node }.
Arguments slots {node}.
Arguments blocked {node}.

Section Task.
  Context {node : Type} `{Eq node} (L : lot node).

  (** A configuration lists a node once for each robot on it. *)
  Implicit Type robots : list node.

  Definition capacity v := count v (slots L).
  Definition room v := if count v (blocked L) =? 0 then max 1 (capacity v) else 0.
  Definition safe robots := forall v, count v robots <= room v.

  (** A start has its robots on distinct nodes, and none on an obstacle. *)
  Definition is_start robots := NoDup robots /\ forall v, In v robots -> ~ In v (blocked L).

  (** Every slot has a robot or, where slots are spare, every robot has a slot. *)
  Definition full robots := forall v,
    if length robots <? length (slots L) then count v robots <= capacity v
    else capacity v <= count v robots.
End Task.

(** * ASYNC executions, on any graph *)

(** The scheduler numbers the robots, and picks a frame at each Look. *)
Inductive event (frame : Type) := Look (robot : nat) (f : frame) | Move (robot : nat).
Arguments Look {frame}.
Arguments Move {frame}.

Definition fair {frame} (robots : nat) (schedule : nat -> event frame) :=
  forall i t, i < robots ->
    (exists t' f, t <= t' /\ schedule t' = Look i f) /\
    (exists t', t <= t' /\ schedule t' = Move i).

(** As in the paper, each robot has one frame for ever. *)
Definition fixed_frames {frame} (schedule : nat -> event frame) :=
  forall t t' i f f', schedule t = Look i f -> schedule t' = Look i f' -> f = f'.

(** The events before time [t]. *)
Definition until {frame} (t : nat) (schedule : nat -> event frame) := map schedule (seq 0 t).

Fixpoint update {A} (i : nat) (change : A -> A) (l : list A) : list A :=
  match l, i with
  | [], _ => []
  | x :: l, 0 => change x :: l
  | x :: l, S i => x :: update i change l
  end.

Section Executions.
  Context {node frame : Type} `{Eq node} (L : lot node).

  (** [decide robots here f] is where a robot on [here] that looks in frame [f] wants to be next.
      It has no name and no memory. [on_grid], below, makes this from an algorithm of snapshots. *)
  Variable decide : list node -> node -> frame -> node.

  (** Each robot's node and its goal. Where they differ, a move is pending. *)
  Definition state := list (node * node).
  Definition places (s : state) := map fst s.
  Definition idle (robots : list node) : state := map (fun v => (v, v)) robots.

  (** A robot with a pending move does not look. One without stays where it is. *)
  Definition step (s : state) (e : event frame) : state :=
    match e with
    | Look i f => update i (fun '(here, goal) =>
        (here, if goal == here then decide (places s) here f else goal)) s
    | Move i => update i (fun '(_, goal) => (goal, goal)) s
    end.

  Definition after (s : state) (events : list (event frame)) := fold_left step events s.

  (** The edges that robots cross, in one event and in several. *)
  Definition crossed (s : state) (e : event frame) : list (node * node) :=
    match e with
    | Look _ _ => []
    | Move i => match nth_error s i with
                | Some (here, goal) => if goal == here then [] else [(here, goal)]
                | None => []
                end
    end.

  Fixpoint moves (s : state) (events : list (event frame)) :=
    match events with [] => [] | e :: later => crossed s e ++ moves (step s e) later end.

  (** Full, nothing pending, and nobody about to move. *)
  Definition parked (s : state) :=
    full L (places s) /\
    forall here goal, In (here, goal) s -> goal = here /\ forall f, decide (places s) here f = here.

  Definition always_safe start schedule :=
    forall t, safe L (places (after (idle start) (until t schedule))).

  Definition parks_in (m : nat) start schedule := exists t,
    parked (after (idle start) (until t schedule)) /\
    length (moves (idle start) (until t schedule)) = m.

  (** Every fair execution is safe and parks, with a number of moves that satisfies [allowed]. *)
  Definition solves_with (allowed : nat -> Prop) start :=
    forall schedule, fair (length start) schedule ->
      always_safe start schedule /\ exists m, allowed m /\ parks_in m start schedule.

  Definition solves := solves_with (fun _ => True).

  (** Less than [solves] asks: only in fixed frames, and the robots need not come to rest. *)
  Definition settles start schedule := always_safe start schedule /\
    exists t, forall t', t <= t' -> full L (places (after (idle start) (until t' schedule))).

  Definition solves_in_fixed_frames start :=
    forall schedule, fair (length start) schedule -> fixed_frames schedule ->
      settles start schedule.
End Executions.

(** * The grid: x grows to the right, and y downward *)

Local Open Scope Z_scope.

Notation point := (Z * Z)%type.

Inductive move := Stay | Right | Down | Left | Up.

Definition offset (m : move) : point :=
  match m with
  | Stay => (0, 0) | Right => (1, 0) | Down => (0, 1) | Left => (-1, 0) | Up => (0, -1)
  end.

Inductive symmetry :=
  Identity | Turn90 | Turn180 | Turn270 | FlipX | FlipY | Diagonal | Antidiagonal.

Definition turn (s : symmetry) '((x, y) : point) : point :=
  match s with
  | Identity => (x, y) | Turn90 => (-y, x) | Turn180 => (-x, -y) | Turn270 => (y, -x)
  | FlipX => (-x, y) | FlipY => (x, -y) | Diagonal => (y, x) | Antidiagonal => (-y, -x)
  end.

Definition inverse s := match s with Turn90 => Turn270 | Turn270 => Turn90 | _ => s end.

(** Coordinates with turned axes and another origin: [into] them, and back [out_of] them. *)
Notation isometry := (symmetry * point)%type.

Definition into (g : isometry) (v : point) : point :=
  turn (fst g) (fst v - fst (snd g), snd v - snd (snd g)).

Definition out_of (g : isometry) (v : point) : point :=
  let d := turn (inverse (fst g)) v in (fst (snd g) + fst d, snd (snd g) + snd d).

(** What a robot sees is sorted, so the order of a list tells it nothing. *)
Definition before (a b : point) := (fst a <? fst b) || (fst a =? fst b) && (snd a <=? snd b).

Fixpoint insert (a : point) (l : list point) :=
  match l with [] => [a] | b :: r => if before a b then a :: l else b :: insert a r end.

Definition seen (g : isometry) (l : list point) := fold_right insert [] (map (into g) l).

Definition seen_lot g (L : lot point) :=
  {| slots := seen g (slots L); blocked := seen g (blocked L) |}.

(** A deterministic oblivious algorithm is any function from a snapshot to a move. *)
Definition snapshot : Type := lot point * list point.
Definition algorithm := snapshot -> move.

(** What the robots agree on, and the frames that this leaves to the scheduler. *)
Inductive axes := NoAxes | Chirality | OneAxis | Compass.

Definition permits (X : axes) (frame : symmetry) : bool :=
  match frame, X with
  | Identity, _ | _, NoAxes | (Turn90 | Turn180 | Turn270), Chirality | FlipX, OneAxis => true
  | _, _ => false
  end.

(** The snapshot is centred on the robot, and the move is read in the snapshot's frame. *)
Definition on_grid (X : axes) (L : lot point) (A : algorithm) robots here frame : point :=
  let own := (if permits X frame then frame else Identity, here) in
  out_of own (offset (A (seen_lot own L, seen own robots))).
