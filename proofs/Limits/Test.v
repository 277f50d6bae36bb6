(** The obstructions of symmetry, and the test for them. CrossCheck.v runs these definitions. *)

From Gridpark Require Export Grid Cases.

(** * The obstructions *)

Record is_group (G : list isometry) : Prop := {
  members_distinct : NoDup G;
  has_identity : In identity G;
  has_inverses : forall g, In g G -> In (invert g) G;
  has_products : forall g h, In g G -> In h G -> In (compose g h) G }.

Definition stabiliser G v := filter (fun g => out_of g v == v) G.
Definition batch G v := length (stabiliser G v).
Definition on_mirror G v := 1 <? batch G v.

(** A group of symmetries of the start that the scheduler may use, with no robot on its mirrors. *)
Definition is_free X G L robots :=
  is_group G /\
  (forall g, In g G -> permits X (fst g) = true /\ keeps_lot g L /\ keeps g robots) /\
  forall v, In v robots -> on_mirror G v = false.

(** [capacity]: the capacity of [p] is no multiple of its batch. *)
Definition uneven G L p := negb (capacity L p mod batch G p =? 0).

(** [access]: each neighbour of [p] is a plain node on a mirror, where a batch would meet, or is fixed
    by a symmetry that moves [p], so that the scheduler picks where each robot of a batch goes. *)
Definition cut_off G L p :=
  on_mirror G p && forallb (fun u =>
    on_mirror G u && (capacity L u =? 0) ||
      existsb (fun g => negb (out_of g p == p)) (stabiliser G u))
    (neighbours p).

(** * The test *)

Definition subgroups := map (cons Identity) [
  [Antidiagonal]; [Diagonal]; [FlipY]; [FlipX]; [Turn180];
  [Turn180; Diagonal; Antidiagonal]; [Turn180; FlipX; FlipY]; [Turn90; Turn180; Turn270];
  tl symmetries].

(** The symmetry [s] about the centre of the parking nodes' rectangle. *)
Definition about_centre (L : lot point) (s : symmetry) : isometry :=
  let ends l := (fold_right Z.min (hd 0 l) l + fold_right Z.max (hd 0 l) l)%Z in
  let twice := (ends (map fst (slots L)), ends (map snd (slots L))) in
  (inverse s, ((fst twice - fst (turn s twice)) / 2, (snd twice - snd (turn s twice)) / 2)%Z).

Definition test_group G := member identity G &&
  forallb (fun g =>
    (count g G =? 1) && member (invert g) G && forallb (fun h => member (compose g h) G) G) G.

Definition test_free X G L robots :=
  let kept g := every (fun l => same_multiset (map (out_of g) l) l) [robots; slots L; blocked L] in
  if every (fun g => permits X (fst g) && kept g) G
  then test_group G && forallb (fun v => negb (on_mirror G v)) robots else false.

Definition obstruction_of X G L robots : option (kind * point) :=
  if test_free X G L robots then
    match find (uneven G L) (slots L), find (cut_off G L) (slots L) with
    | Some p, _ => Some (Capacity, p)
    | None, Some p => Some (Access, p)
    | None, None => None
    end
  else None.

(** The obstruction of the smallest free group that has one. *)
Definition obstruction X L robots : option (kind * point * list symmetry) :=
  hd_error (flat_map (fun members =>
    match obstruction_of X (map (about_centre L) members) L robots with
    | Some found => [(found, members)]
    | None => []
    end) subgroups).
