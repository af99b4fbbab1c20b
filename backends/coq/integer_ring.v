Inductive HA.int_T : Set :=
  HA.int_Num (z : Z) | HA.int_Atom (i : nat) | HA.int_Add (a b : HA.int_T)
  | HA.int_Mul (a b : HA.int_T) | HA.int_Neg (a : HA.int_T) | HA.int_Sub (a b : HA.int_T)
  | HA.int_Pow (a : HA.int_T) (n : nat).

Definition HA.int_v0 : HA.int_T := HA.int_Atom 0.

Definition HA.int_v1 : HA.int_T := HA.int_Atom 1.

Definition HA.int_v2 : HA.int_T := HA.int_Atom 2.

Definition HA.int_v3 : HA.int_T := HA.int_Atom 3.

Definition HA.int_v4 : HA.int_T := HA.int_Atom 4.

Definition HA.int_v5 : HA.int_T := HA.int_Atom 5.

Definition HA.int_zero : HA.int_T := HA.int_Num 0.

Definition HA.int_one : HA.int_T := HA.int_Num 1.

Definition HA.int_two : HA.int_T := HA.int_Num 2.

Definition HA.int_nothing (i : nat) : Z := 0%Z.

Definition HA.int_before (t : Z) (r : nat -> Z) (i : nat) : Z :=
  match i with 0 => t | S j => r j end.
Strategy expand [HA.int_before].

Fixpoint HA.int_denote (r : nat -> Z) (e : HA.int_T) : Z :=
  match e with
  | HA.int_Num z => z
  | HA.int_Atom i => r i
  | HA.int_Add a b => HA.int_denote r a + HA.int_denote r b
  | HA.int_Mul a b => HA.int_denote r a * HA.int_denote r b
  | HA.int_Neg a => - HA.int_denote r a
  | HA.int_Sub a b => HA.int_denote r a - HA.int_denote r b
  | HA.int_Pow a n => HA.int_denote r a ^ BinInt.Z.of_nat n
  end%Z.
Strategy expand [HA.int_denote].

Inductive HA.int_P : Set := HA.int_Empty | HA.int_Constant (z : Z) | HA.int_Horner (a b : HA.int_P).

Fixpoint HA.int_at (p : HA.int_P) (r : nat -> Z) : Z :=
  match p with
  | HA.int_Empty => 0
  | HA.int_Constant z => z
  | HA.int_Horner a b => HA.int_at a (fun i => r (S i)) + HA.int_at b r * r O
  end%Z.

Fixpoint HA.int_shift (m : Z) (q : HA.int_P) : HA.int_P :=
  match q with
  | HA.int_Empty => HA.int_Constant m
  | HA.int_Constant n => HA.int_Constant (m + n)
  | HA.int_Horner c d => HA.int_Horner (HA.int_shift m c) d
  end.

Definition HA.int_shift_right (m : Z) :
    forall q r, HA.int_at (HA.int_shift m q) r = (m + HA.int_at q r)%Z :=
  HA.int_P_ind (fun q => forall r, HA.int_at (HA.int_shift m q) r = (m + HA.int_at q r)%Z)
    (fun _ => eq_sym (HA.int_add_zero m)) (fun _ _ => eq_refl)
    (fun c ih d _ r => eq_trans (HA.int_both (ih (fun i => r (S i))) eq_refl)
      (HA.int_add_assoc m _ (HA.int_at d r * r 0))).

Fixpoint HA.int_merge (p q : HA.int_P) : HA.int_P :=
  match p, q with
  | HA.int_Empty, _ => q
  | HA.int_Constant m, _ => HA.int_shift m q
  | HA.int_Horner _ _, HA.int_Empty => p
  | HA.int_Horner _ _, HA.int_Constant n => HA.int_shift n p
  | HA.int_Horner a b, HA.int_Horner c d => HA.int_Horner (HA.int_merge a c) (HA.int_merge b d)
  end.

Definition HA.int_merged (p q : HA.int_P) (r : nat -> Z) : Prop :=
  HA.int_at (HA.int_merge p q) r = (HA.int_at p r + HA.int_at q r)%Z.

Definition HA.int_merge_right : forall p q r, HA.int_merged p q r :=
  HA.int_P_ind (fun p => forall q r, HA.int_merged p q r) (fun _ _ => eq_refl) HA.int_shift_right
    (fun a iha b ihb q r => let p := HA.int_Horner a b in
      match q return HA.int_merged p q r with
      | HA.int_Empty => eq_sym (HA.int_add_zero (HA.int_at p r))
      | HA.int_Constant n => eq_trans (HA.int_shift_right n p r) (HA.int_add_comm n (HA.int_at p r))
      | HA.int_Horner c d => eq_trans
        (HA.int_both (iha c (fun i => r (S i)))
          (eq_trans (HA.int_times (ihb d r) (r 0)) (BinInt.Z.mul_add_distr_r _ _ (r 0))))
        (BinInt.Z.add_shuffle1 _ _ _ _)
      end).

Definition HA.int_spread {a b c d x y : Z} (e : (c = a * y)%Z) (f : (d = b * y)%Z) :
    (c + d * x = (a + b * x) * y)%Z :=
  eq_trans (HA.int_both e (eq_trans (HA.int_times f x) (BinInt.Z.mul_shuffle0 b y x)))
    (eq_sym (BinInt.Z.mul_add_distr_r a (b * x) y)).

Fixpoint HA.int_stretch (k : Z) (p : HA.int_P) : HA.int_P :=
  match p with
  | HA.int_Empty => HA.int_Empty
  | HA.int_Constant n => HA.int_Constant (n * k)
  | HA.int_Horner a b => HA.int_Horner (HA.int_stretch k a) (HA.int_stretch k b)
  end.

Definition HA.int_stretch_right (k : Z) :
    forall p r, HA.int_at (HA.int_stretch k p) r = (HA.int_at p r * k)%Z :=
  HA.int_P_ind (fun p => forall r, HA.int_at (HA.int_stretch k p) r = (HA.int_at p r * k)%Z)
    (fun _ => eq_refl) (fun _ _ => eq_refl)
    (fun a iha b ihb r => HA.int_spread (x := r 0) (iha (fun i => r (S i))) (ihb r)).

Fixpoint HA.int_raise (i : nat) : HA.int_P -> HA.int_P :=
  match i with
  | 0 => fun p => match p with HA.int_Empty => HA.int_Empty | _ => HA.int_Horner HA.int_Empty p end
  | S j => fix again p :=
    match p with
    | HA.int_Empty => HA.int_Empty
    | HA.int_Constant _ => HA.int_Horner (HA.int_raise j p) HA.int_Empty
    | HA.int_Horner a b => HA.int_Horner (HA.int_raise j a) (again b)
    end
  end.

Definition HA.int_raised (i : nat) (p : HA.int_P) : Prop :=
  forall r, HA.int_at (HA.int_raise i p) r = (HA.int_at p r * r i)%Z.

Definition HA.int_raise_right : forall i p, HA.int_raised i p :=
  nat_ind (fun i => forall p, HA.int_raised i p)
    (fun p r => match p with HA.int_Empty => eq_refl | _ => eq_refl end)
    (fun j ih => HA.int_P_ind (HA.int_raised (S j)) (fun _ => eq_refl)
      (fun n r => eq_trans (HA.int_add_zero _) (ih (HA.int_Constant n) (fun i => r (S i))))
      (fun a _ b ihb r => HA.int_spread (x := r 0) (ih a (fun i => r (S i))) (ihb r))).

Fixpoint HA.int_expand (e : HA.int_T) (p : HA.int_P) : HA.int_P :=
  match e with
  | HA.int_Num z => HA.int_stretch z p
  | HA.int_Atom i => HA.int_raise i p
  | HA.int_Add a b => HA.int_merge (HA.int_expand a p) (HA.int_expand b p)
  | HA.int_Mul a b => HA.int_expand b (HA.int_expand a p)
  | HA.int_Neg a => HA.int_stretch (-1) (HA.int_expand a p)
  | HA.int_Sub a b => HA.int_merge (HA.int_expand a p) (HA.int_stretch (-1) (HA.int_expand b p))
  | HA.int_Pow a n => nat_rec (fun _ => HA.int_P) p (fun _ => HA.int_expand a) n
  end.

Definition HA.int_expand_right (r : nat -> Z) :
    forall e p, HA.int_at (HA.int_expand e p) r = (HA.int_at p r * HA.int_denote r e)%Z :=
  let is x q p := HA.int_at q r = (HA.int_at p r * x)%Z in
  let sum x y a b p (e : is x a p) (f : is y b p) : is (x + y)%Z (HA.int_merge a b) p :=
    eq_trans (eq_trans (HA.int_merge_right a b r) (HA.int_both e f)) (eq_sym (HA.int_mul_add _ x y)) in
  let product x y a b p (e : is x a p) (f : is y b a) : is (x * y)%Z b p :=
    eq_trans (eq_trans f (HA.int_times e y)) (HA.int_mul_assoc _ x y) in
  let negation x a p (e : is x a p) : is (- x)%Z (HA.int_stretch (-1) a) p :=
    eq_trans (product x (-1)%Z a _ p e (HA.int_stretch_right (-1) a r))
      (f_equal _ (eq_sym (BinInt.Z.opp_eq_mul_m1 x))) in
  HA.int_T_ind (fun e => forall p, is (HA.int_denote r e) (HA.int_expand e p) p)
    (fun z p => HA.int_stretch_right z p r) (fun i p => HA.int_raise_right i p r)
    (fun a iha b ihb p => sum _ _ _ _ p (iha p) (ihb p))
    (fun a iha b ihb p => product _ _ _ _ p (iha p) (ihb (HA.int_expand a p)))
    (fun a iha p => negation _ _ p (iha p))
    (fun a iha b ihb p => sum _ _ _ _ p (iha p) (negation _ _ p (ihb p)))
    (fun a iha n p =>
      nat_ind (fun n => is (HA.int_denote r (HA.int_Pow a n)) (HA.int_expand (HA.int_Pow a n) p) p)
        (eq_sym (HA.int_mul_one _))
        (fun n ih => eq_trans (product _ _ _ _ p ih (iha (HA.int_expand (HA.int_Pow a n) p)))
          (f_equal _ (eq_sym (HA.int_pow_succ (HA.int_denote r a) n)))) n).

Fixpoint HA.int_null (p : HA.int_P) (C : Prop) : Prop :=
  match p with
  | HA.int_Empty | HA.int_Constant BinNums.Z0 => C
  | HA.int_Constant _ => False
  | HA.int_Horner a b => HA.int_null a (HA.int_null b C)
  end.

Definition HA.int_null_right : forall p C r, HA.int_null p C -> HA.int_at p r = 0%Z /\ C :=
  HA.int_P_ind (fun p => forall C r, HA.int_null p C -> HA.int_at p r = 0%Z /\ C)
    (fun C _ => conj eq_refl)
    (fun z C _ => match z with BinNums.Z0 => conj eq_refl | _ => False_ind _ end)
    (fun a iha b ihb C r h => and_ind (fun e rest => and_ind
      (fun f => conj (HA.int_both e (HA.int_times f (r 0)))) (ihb C r rest))
      (iha _ (fun i => r (S i)) h)).

Definition HA.int_identical (a b : HA.int_T) : Prop :=
  HA.int_null (HA.int_expand (HA.int_Sub a b) (HA.int_Constant 1)) True.

Definition HA.int_ring (r : nat -> Z) (a b : HA.int_T) (h : HA.int_identical a b) :
    HA.int_denote r a = HA.int_denote r b :=
  proj1 (BinInt.Z.sub_move_0_r _ _) (eq_trans
    (eq_sym (eq_trans (HA.int_expand_right r (HA.int_Sub a b) (HA.int_Constant 1))
      (BinInt.Z.mul_1_l _)))
    (proj1 (HA.int_null_right _ True r h))).

Inductive HA.int_Rows : Set := HA.int_last | HA.int_multiple (k a b : HA.int_T) (rest : HA.int_Rows).

Definition HA.int_row : HA.int_T -> HA.int_T -> HA.int_Rows -> HA.int_Rows :=
  HA.int_multiple HA.int_one.

Fixpoint HA.int_total (f : HA.int_T -> HA.int_T) (l : HA.int_Rows) : HA.int_T :=
  match l with
  | HA.int_last => HA.int_zero
  | HA.int_multiple k a b m => HA.int_Add (HA.int_Mul (f k) (HA.int_Sub b a)) (HA.int_total f m)
  end.

Fixpoint HA.int_granted (R : Z -> Z -> Prop) (r : nat -> Z) (C : Prop) (l : HA.int_Rows) : Prop :=
  match l with
  | HA.int_last => C
  | HA.int_multiple _ a b m => R (HA.int_denote r a) (HA.int_denote r b) -> HA.int_granted R r C m
  end.
Strategy expand [HA.int_granted].

Definition HA.int_summed (R : Z -> Z -> Prop) f r (zero : R 0%Z 0%Z)
    (more : forall k a b c, R a b -> R 0%Z c -> R 0%Z (HA.int_denote r (f k) * (b - a) + c)%Z)
    (C : Prop) : forall l, (R 0%Z (HA.int_denote r (HA.int_total f l)) -> C) -> HA.int_granted R r C l :=
  HA.int_Rows_ind
    (fun l => (R 0%Z (HA.int_denote r (HA.int_total f l)) -> C) -> HA.int_granted R r C l)
    (fun g => g zero) (fun k _ _ _ ih g h => ih (fun rest => g (more k _ _ _ h rest))).

Definition HA.int_size (k : HA.int_T) : HA.int_T :=
  HA.int_Num (BinInt.Z.abs (HA.int_denote HA.int_nothing k)).

Definition HA.int_weaken {a b : Z} (e : a = b) : (a <= b)%Z := BinInt.Z.eq_le_incl a b e.

Definition HA.int_strict {a b : Z} : (a < b -> a + 1 <= b)%Z := HA.int_succ_le_of_lt a b.

Definition HA.int_flip {a b : Z} (e : a = b) : b = a := eq_sym e.

Definition HA.int_exceeds (l : HA.int_Rows) (a b d : HA.int_T) : Prop :=
  HA.int_identical (HA.int_Add (HA.int_size d) (HA.int_total HA.int_size l)) (HA.int_Sub b a).

Definition HA.int_bounded (r : nat -> Z) (l : HA.int_Rows) (a b d : HA.int_T) (C : Prop)
    (h : HA.int_exceeds l a b d) (f : (HA.int_denote r a <= HA.int_denote r b)%Z -> C) :
    HA.int_granted BinInt.Z.le r C l :=
  HA.int_summed BinInt.Z.le HA.int_size r (BinInt.Z.le_refl 0)
    (fun k a b c p => BinInt.Z.add_nonneg_nonneg _ c
      (BinInt.Z.mul_nonneg_nonneg _ _ (BinInt.Z.abs_nonneg _) (proj2 (BinInt.Z.le_0_sub a b) p)))
    C l (fun q => f (proj1 (BinInt.Z.le_0_sub _ _) (eq_ind _ (BinInt.Z.le 0)
      (BinInt.Z.add_nonneg_nonneg _ _ (BinInt.Z.abs_nonneg _) q) _ (HA.int_ring r _ _ h)))).

Definition HA.int_at_most (r : nat -> Z) (l : HA.int_Rows) (a b d : HA.int_T)
    (h : HA.int_exceeds l a b d) :
    HA.int_granted BinInt.Z.le r (HA.int_denote r a <= HA.int_denote r b)%Z l :=
  HA.int_bounded r l a b d _ h (fun p => p).

Definition HA.int_refuted (r : nat -> Z) (l : HA.int_Rows) (d : HA.int_T)
    (h : HA.int_exceeds l HA.int_one HA.int_zero d) : HA.int_granted BinInt.Z.le r False l :=
  HA.int_bounded r l HA.int_one HA.int_zero d False h (fun p => p eq_refl).

Definition HA.int_equated (r : nat -> Z) (l : HA.int_Rows) (a b : HA.int_T)
    (h : HA.int_identical (HA.int_total (fun k => k) l) (HA.int_Sub b a)) :
    HA.int_granted (@eq Z) r (HA.int_denote r a = HA.int_denote r b) l :=
  HA.int_summed (@eq Z) (fun k => k) r eq_refl
    (fun k a b c e => HA.int_both (eq_sym (eq_trans
      (f_equal _ (proj2 (BinInt.Z.sub_move_0_r b a) (eq_sym e))) (BinInt.Z.mul_0_r _))))
    _ l (fun e =>
      eq_sym (proj1 (BinInt.Z.sub_move_0_r _ _) (eq_sym (eq_trans e (HA.int_ring r _ _ h))))).
