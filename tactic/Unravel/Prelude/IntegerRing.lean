module
public import Unravel.Prelude.Integers

/-! Identities and linear facts on the integers. -/

@[expose] public section
namespace UnravelTactic

inductive HA.int_T where
  | int_Num (z : Int) | int_Atom (i : Nat) | int_Add (a b : HA.int_T) | int_Mul (a b : HA.int_T)
  | int_Neg (a : HA.int_T) | int_Sub (a b : HA.int_T) | int_Pow (a : HA.int_T) (n : Nat)

abbrev HA.int_v0 : HA.int_T := HA.int_T.int_Atom (nat_lit 0)

abbrev HA.int_v1 : HA.int_T := HA.int_T.int_Atom (nat_lit 1)

abbrev HA.int_v2 : HA.int_T := HA.int_T.int_Atom (nat_lit 2)

abbrev HA.int_v3 : HA.int_T := HA.int_T.int_Atom (nat_lit 3)

abbrev HA.int_v4 : HA.int_T := HA.int_T.int_Atom (nat_lit 4)

abbrev HA.int_v5 : HA.int_T := HA.int_T.int_Atom (nat_lit 5)

abbrev HA.int_zero : HA.int_T := HA.int_T.int_Num (Int.ofNat (nat_lit 0))

abbrev HA.int_one : HA.int_T := HA.int_T.int_Num (Int.ofNat (nat_lit 1))

abbrev HA.int_two : HA.int_T := HA.int_T.int_Num (Int.ofNat (nat_lit 2))

def HA.int_nothing (_i : Nat) : Int := Int.ofNat 0

noncomputable abbrev HA.int_before (t : Int) (r : Nat → Int) (i : Nat) : Int :=
  @Nat.rec (fun _ => Int) t (fun j _ => r j) i

noncomputable abbrev HA.int_denote (r : Nat → Int) (e : HA.int_T) : Int :=
  @HA.int_T.rec (fun _ => Int) (fun z => z) r (fun _ _ a b => Int.add a b)
    (fun _ _ a b => Int.mul a b)
    (fun _ a => Int.neg a) (fun _ _ a b => Int.sub a b) (fun _ n a => Int.pow a n) e

inductive HA.int_P where
  | Empty | Constant (z : Int) | Horner (a b : HA.int_P)

noncomputable def HA.int_at (p : HA.int_P) : (Nat → Int) → Int :=
  @HA.int_P.rec (fun _ => (Nat → Int) → Int) (fun _ => Int.ofNat 0) (fun z _ => z)
    (fun _ _ a b r => Int.add (a (fun i => r (Nat.succ i))) (Int.mul (b r) (r 0))) p

noncomputable def HA.int_shift (m : Int) (q : HA.int_P) : HA.int_P :=
  @HA.int_P.rec (fun _ => HA.int_P) (HA.int_P.Constant m) (fun n => HA.int_P.Constant (Int.add m n))
    (fun _ d c _ => HA.int_P.Horner c d) q

theorem HA.int_shift_right (m : Int) (q : HA.int_P) :
    ∀ r, HA.int_at (HA.int_shift m q) r = Int.add m (HA.int_at q r) :=
  @HA.int_P.rec (fun q => ∀ r, HA.int_at (HA.int_shift m q) r = Int.add m (HA.int_at q r))
    (fun _ => (HA.int_add_zero m).symm) (fun n _ => Eq.refl (Int.add m n))
    (fun _ d ih _ r => ((HA.int_both (ih (fun i => r (Nat.succ i)))
      (Eq.refl (Int.mul (HA.int_at d r) (r 0)))).trans (HA.int_add_assoc m _ _) :)) q

noncomputable def HA.int_merge (p : HA.int_P) : HA.int_P → HA.int_P :=
  @HA.int_P.rec (fun _ => HA.int_P → HA.int_P) (fun q => q) HA.int_shift
    (fun a b f g q => @HA.int_P.rec (fun _ => HA.int_P) (HA.int_P.Horner a b)
      (fun n => HA.int_shift n (HA.int_P.Horner a b))
        (fun c d _ _ => HA.int_P.Horner (f c) (g d)) q) p

theorem HA.int_merge_right (p : HA.int_P) :
    ∀ q r, HA.int_at (HA.int_merge p q) r = Int.add (HA.int_at p r) (HA.int_at q r) :=
  let claim (p q : HA.int_P) : Prop :=
    ∀ r, HA.int_at (HA.int_merge p q) r = Int.add (HA.int_at p r) (HA.int_at q r);
  @HA.int_P.rec (fun p => ∀ q, claim p q) (fun q r => (HA.int_zero_add (HA.int_at q r)).symm)
    HA.int_shift_right
    (fun a b iha ihb => @HA.int_P.rec (claim (HA.int_P.Horner a b))
      (fun r => (HA.int_add_zero (HA.int_at (HA.int_P.Horner a b) r)).symm)
      (fun n r => ((HA.int_shift_right n (HA.int_P.Horner a b) r).trans (HA.int_add_comm n _) :))
      (fun c d _ _ r => ((HA.int_both (iha c (fun i => r (Nat.succ i)))
        ((HA.int_times (ihb d r) (r 0)).trans (HA.int_add_mul _ _ _))).trans
          (HA.int_shuffle _ _ _ _) :))) p

theorem HA.int_spread {a b c d y : Int} (x : Int) (e : c = Int.mul a y)
    (f : d = Int.mul b y) :
    Int.add c (Int.mul d x) = Int.mul (Int.add a (Int.mul b x)) y :=
  (HA.int_both e (((HA.int_times f x).trans (HA.int_mul_assoc b y x)).trans
    ((congrArg (Int.mul b) (HA.int_mul_comm y x)).trans (HA.int_mul_assoc b x y).symm))).trans
    (HA.int_add_mul a (Int.mul b x) y).symm

noncomputable def HA.int_stretch (k : Int) (p : HA.int_P) : HA.int_P :=
  @HA.int_P.rec (fun _ => HA.int_P) HA.int_P.Empty (fun n => HA.int_P.Constant (Int.mul n k))
    (fun _ _ a b => HA.int_P.Horner a b) p

theorem HA.int_stretch_right (k : Int) (p : HA.int_P) :
    ∀ r, HA.int_at (HA.int_stretch k p) r = Int.mul (HA.int_at p r) k :=
  @HA.int_P.rec (fun p => ∀ r, HA.int_at (HA.int_stretch k p) r = Int.mul (HA.int_at p r) k)
    (fun _ => (HA.int_zero_mul k).symm) (fun n _ => Eq.refl (Int.mul n k))
    (fun _ _ iha ihb r => (HA.int_spread (r 0) (iha (fun i => r (Nat.succ i))) (ihb r) :)) p

noncomputable def HA.int_raise (i : Nat) : HA.int_P → HA.int_P :=
  @Nat.rec (fun _ => HA.int_P → HA.int_P)
    (@HA.int_P.rec (fun _ => HA.int_P) HA.int_P.Empty
      (fun n => HA.int_P.Horner HA.int_P.Empty (HA.int_P.Constant n))
      (fun a b _ _ => HA.int_P.Horner HA.int_P.Empty (HA.int_P.Horner a b)))
    (fun _ f => @HA.int_P.rec (fun _ => HA.int_P) HA.int_P.Empty
      (fun n => HA.int_P.Horner (f (HA.int_P.Constant n)) HA.int_P.Empty)
      (fun a _ _ b => HA.int_P.Horner (f a) b)) i

theorem HA.int_raise_right (i : Nat) :
    ∀ p r, HA.int_at (HA.int_raise i p) r = Int.mul (HA.int_at p r) (r i) :=
  let claim (i : Nat) (p : HA.int_P) : Prop :=
    ∀ r, HA.int_at (HA.int_raise i p) r = Int.mul (HA.int_at p r) (r i);
  HA.induction (fun i => ∀ p, claim i p)
    (@HA.int_P.rec (claim 0) (fun r => (HA.int_zero_mul (r 0)).symm)
      (fun n r => HA.int_zero_add (Int.mul n (r 0)))
      (fun a b _ _ r => HA.int_zero_add (Int.mul (HA.int_at (HA.int_P.Horner a b) r) (r 0))))
    (fun j ih => @HA.int_P.rec (claim (Nat.succ j))
      (fun r => (HA.int_zero_mul (r (Nat.succ j))).symm)
      (fun n r => ((HA.int_both (ih (HA.int_P.Constant n) (fun i => r (Nat.succ i)))
        (HA.int_zero_mul (r 0))).trans (HA.int_add_zero _) :))
      (fun a _ _ ihb r => (HA.int_spread (r 0) (ih a (fun i => r (Nat.succ i))) (ihb r) :))) i

noncomputable def HA.int_expand (e : HA.int_T) : HA.int_P → HA.int_P :=
  @HA.int_T.rec (fun _ => HA.int_P → HA.int_P) HA.int_stretch HA.int_raise
    (fun _ _ a b p => HA.int_merge (a p) (b p)) (fun _ _ a b p => b (a p))
    (fun _ a p => HA.int_stretch (Int.negSucc 0) (a p))
    (fun _ _ a b p => HA.int_merge (a p) (HA.int_stretch (Int.negSucc 0) (b p)))
    (fun _ n a p => @Nat.rec (fun _ => HA.int_P) p (fun _ => a) n) e

theorem HA.int_expand_right (r : Nat → Int) (e : HA.int_T) :
    ∀ p, HA.int_at (HA.int_expand e p) r = Int.mul (HA.int_at p r) (HA.int_denote r e) :=
  let is (x : Int) (q p : HA.int_P) : Prop := HA.int_at q r = Int.mul (HA.int_at p r) x;
  have sum {x y a b p} (e : is x a p) (f : is y b p) : is (Int.add x y) (HA.int_merge a b) p :=
    ((HA.int_merge_right a b r).trans (HA.int_both e f)).trans (HA.int_mul_add _ x y).symm;
  have product {x y a b p} (e : is x a p) (f : is y b a) : is (Int.mul x y) b p :=
    (Eq.trans f (HA.int_times e y)).trans (HA.int_mul_assoc _ x y);
  have negation {x a p} (e : is x a p) : is (Int.neg x) (HA.int_stretch (Int.negSucc 0) a) p :=
    Eq.trans (product e (HA.int_stretch_right (Int.negSucc 0) a r))
      (congrArg _ ((HA.int_mul_below x 0).trans (congrArg Int.neg (HA.int_mul_one x))));
  @HA.int_T.rec (fun e => ∀ p, is (HA.int_denote r e) (HA.int_expand e p) p)
    (fun z p => HA.int_stretch_right z p r) (fun i p => HA.int_raise_right i p r)
    (fun _ _ iha ihb p => (sum (iha p) (ihb p) :))
    (fun a _ iha ihb p => (product (iha p) (ihb (HA.int_expand a p)) :))
    (fun _ iha p => (negation (iha p) :)) (fun _ _ iha ihb p => (sum (iha p) (negation (ihb p)) :))
    (fun a n iha p => HA.induction
      (fun n => is (Int.pow (HA.int_denote r a) n) (HA.int_expand (HA.int_T.int_Pow a n) p) p)
      ((congrArg _ (HA.int_pow_zero _)).trans (HA.int_mul_one (HA.int_at p r))).symm
      (fun n ih => (Eq.trans (product ih (iha (HA.int_expand (HA.int_T.int_Pow a n) p)))
        (congrArg _ (HA.int_pow_succ (HA.int_denote r a) n).symm) :)) n) e

noncomputable def HA.int_null (p : HA.int_P) : Prop → Prop :=
  @HA.int_P.rec (fun _ => Prop → Prop) (fun C => C)
    (fun z C => @Int.rec (fun _ => Prop) (@Nat.rec (fun _ => Prop) C (fun _ _ => False))
      (fun _ => False) z)
    (fun _ _ a b C => a (b C)) p

theorem HA.int_null_right (p : HA.int_P) :
    ∀ C r, HA.int_null p C → HA.int_at p r = Int.ofNat 0 ∧ C :=
  let claim (p : HA.int_P) : Prop := ∀ C r, HA.int_null p C → HA.int_at p r = Int.ofNat 0 ∧ C;
  @HA.int_P.rec claim (fun _ _ => And.intro (Eq.refl _))
    (@Int.rec (fun z => claim (HA.int_P.Constant z))
      (HA.induction _ (fun _ _ => And.intro (Eq.refl _)) (fun _ _ _ _ => HA.absurd _))
      (fun _ _ _ => HA.absurd _))
    (fun _ b iha ihb C r h =>
      have e := iha (HA.int_null b C) (fun i => r (Nat.succ i)) h;
      have f := ihb C r e.2;
      And.intro (HA.int_both e.1 ((HA.int_times f.1 (r 0)).trans (HA.int_zero_mul (r 0))) :) f.2) p

noncomputable def HA.int_identical (a b : HA.int_T) : Prop :=
  HA.int_null (HA.int_expand (HA.int_T.int_Sub a b) (HA.int_P.Constant (Int.ofNat 1))) True

theorem HA.int_ring (r : Nat → Int) (a b : HA.int_T) (h : HA.int_identical a b) :
    HA.int_denote r a = HA.int_denote r b :=
  have none : Int.sub (HA.int_denote r a) (HA.int_denote r b) = Int.ofNat 0 :=
    (((HA.int_expand_right r (HA.int_T.int_Sub a b) (HA.int_P.Constant (Int.ofNat 1))).trans
      (HA.int_mul_comm _ _)).trans (HA.int_mul_one _)).symm.trans (HA.int_null_right _ True r h).1;
  (HA.int_moved none).trans (HA.int_add_zero _)

inductive HA.int_Rows where
  | End | Row (k a b : HA.int_T) (rest : HA.int_Rows)

def HA.int_last : HA.int_Rows := HA.int_Rows.End

def HA.int_multiple : HA.int_T → HA.int_T → HA.int_T → HA.int_Rows → HA.int_Rows :=
  HA.int_Rows.Row

def HA.int_row : HA.int_T → HA.int_T → HA.int_Rows → HA.int_Rows :=
  HA.int_Rows.Row HA.int_one

noncomputable def HA.int_total (f : HA.int_T → HA.int_T) (l : HA.int_Rows) : HA.int_T :=
  @HA.int_Rows.rec (fun _ => HA.int_T) HA.int_zero
    (fun k a b _ => HA.int_T.int_Add (HA.int_T.int_Mul (f k) (HA.int_T.int_Sub b a))) l

noncomputable abbrev HA.int_granted (R : Int → Int → Prop) (r : Nat → Int) (C : Prop)
    (l : HA.int_Rows) : Prop :=
  @HA.int_Rows.rec (fun _ => Prop) C
    (fun _ a b _ D => R (HA.int_denote r a) (HA.int_denote r b) → D) l

theorem HA.int_summed (R : Int → Int → Prop) (Q : Int → Prop) (f : HA.int_T → HA.int_T)
    (r : Nat → Int) (zero : Q (Int.ofNat 0))
    (more : ∀ k a b c, R a b → Q c → Q (Int.add (Int.mul (HA.int_denote r (f k)) (Int.sub b a)) c))
    (C : Prop) : ∀ l, (Q (HA.int_denote r (HA.int_total f l)) → C) → HA.int_granted R r C l :=
  @HA.int_Rows.rec (fun l => (Q (HA.int_denote r (HA.int_total f l)) → C) → HA.int_granted R r C l)
    (fun g => g zero) (fun k _ _ _ ih g h => ih (fun rest => g (more k _ _ _ h rest :)))

noncomputable def HA.int_size (k : HA.int_T) : HA.int_T :=
  HA.int_T.int_Num (Int.ofNat (Int.natAbs (HA.int_denote HA.int_nothing k)))

theorem HA.int_weaken {a b : Int} (e : a = b) : Int.le a b :=
  HA.int_le_of_gap b a 0 ((HA.int_add_zero a).trans e).symm

theorem HA.int_strict {a b : Int} (h : Int.lt a b) : Int.le (Int.add a (Int.ofNat 1)) b := h

theorem HA.int_flip {a b : Int} (e : a = b) : b = a := Eq.symm e

noncomputable def HA.int_exceeds (l : HA.int_Rows) (a b d : HA.int_T) : Prop :=
  HA.int_identical (HA.int_T.int_Add (HA.int_size d) (HA.int_total HA.int_size l))
    (HA.int_T.int_Sub b a)

theorem HA.int_bounded (r : Nat → Int) (l : HA.int_Rows) (a b d : HA.int_T) (C : Prop)
    (h : HA.int_exceeds l a b d) (f : Int.le (HA.int_denote r a) (HA.int_denote r b) → C) :
    HA.int_granted Int.le r C l :=
  have sum {x y : Int} (p : Int.NonNeg x) (q : Int.NonNeg y) : Int.NonNeg (Int.add x y) :=
    p.rec (fun m => q.rec (fun n => Int.NonNeg.mk (m + n)));
  have product (m : Nat) {y : Int} (q : Int.NonNeg y) : Int.NonNeg (Int.mul (Int.ofNat m) y) :=
    q.rec (fun n => Int.NonNeg.mk (m * n));
  HA.int_summed Int.le Int.NonNeg HA.int_size r (Int.NonNeg.mk 0)
    (fun _ _ _ _ p => sum (product _ p)) C l
    (fun q => f (@Eq.subst Int Int.NonNeg _ _ (HA.int_ring r _ _ h) (sum (Int.NonNeg.mk _) q) :))

theorem HA.int_at_most (r : Nat → Int) (l : HA.int_Rows) (a b d : HA.int_T)
    (h : HA.int_exceeds l a b d) :
    HA.int_granted Int.le r (Int.le (HA.int_denote r a) (HA.int_denote r b)) l :=
  HA.int_bounded r l a b d _ h (fun p => p)

theorem HA.int_refuted (r : Nat → Int) (l : HA.int_Rows) (d : HA.int_T)
    (h : HA.int_exceeds l HA.int_one HA.int_zero d) : HA.int_granted Int.le r False l :=
  HA.int_bounded r l HA.int_one HA.int_zero d False h
    (@Int.NonNeg.rec (fun z _ => @Int.rec (fun _ => Prop) (fun _ => True) (fun _ => False) z)
      (fun _ => True.intro) (Int.negSucc 0))

theorem HA.int_equated (r : Nat → Int) (l : HA.int_Rows) (a b : HA.int_T)
    (h : HA.int_identical (HA.int_total (fun k => k) l) (HA.int_T.int_Sub b a)) :
    HA.int_granted (@Eq Int) r (HA.int_denote r a = HA.int_denote r b) l :=
  HA.int_summed (@Eq Int) (fun x => x = Int.ofNat 0) (fun k => k) r (Eq.refl _)
    (fun _ x _ _ e f => (HA.int_both ((congrArg _
      ((HA.int_both e.symm (Eq.refl _)).trans (HA.int_add_neg x))).trans (HA.int_mul_zero _)) f :))
    _ l (fun e =>
      ((HA.int_moved ((HA.int_ring r _ _ h).symm.trans e :)).trans (HA.int_add_zero _)).symm)
