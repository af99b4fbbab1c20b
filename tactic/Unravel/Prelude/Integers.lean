module
public import Unravel.Prelude.Data

/-! The laws of the integers, from their definitions. -/

@[expose] public section
namespace UnravelTactic

theorem HA.int_sub_zero (n : Nat) : Nat.sub 0 n = 0 :=
  HA.induction (fun n => Nat.sub 0 n = 0) (Eq.refl 0) (fun _ ih => congrArg Nat.pred ih) n

def HA.int_apart (below above : Nat) : Int :=
  match below with
  | 0 => Int.ofNat above
  | Nat.succ k => Int.negSucc k

theorem HA.int_pair_zero (a : Nat) : Int.subNatNat a 0 = Int.ofNat a :=
  congrArg (fun below => HA.int_apart below a) (HA.int_sub_zero a)

theorem HA.int_pair_succ (a b : Nat) :
    Int.subNatNat (Nat.succ a) (Nat.succ b) = Int.subNatNat a b :=
  (congr (congrArg HA.int_apart (HA.sub_succ b a)) (HA.sub_succ a b) :)

theorem HA.int_pair_is {a b c d : Nat} (e : a = c) (f : b = d) :
    Int.subNatNat a b = Int.subNatNat c d :=
  congr (congrArg Int.subNatNat e) f

theorem HA.int_by_steps (P : Nat → Nat → Prop) (above : ∀ a, P a 0)
    (below : ∀ b, P 0 (Nat.succ b)) (step : ∀ a b, P a b → P (Nat.succ a) (Nat.succ b))
    (a b : Nat) :
    P a b :=
  HA.induction (fun b => ∀ a, P a b) above
    (fun b ih => HA.induction (fun a => P a (Nat.succ b)) (below b)
      (fun a _ => step a b (ih a))) b a

theorem HA.int_by_pairs (P : Int → Prop) (h : ∀ a b, P (Int.subNatNat a b)) (i : Int) :
    P i :=
  @Int.rec P (fun a => Eq.subst (HA.int_pair_zero a) (h a 0)) (fun b => h 0 (Nat.succ b)) i

theorem HA.int_both {a b c d : Int} (e : a = c) (f : b = d) : Int.add a b = Int.add c d :=
  congr (congrArg Int.add e) f

theorem HA.int_times {a b : Int} (e : a = b) (c : Int) : Int.mul a c = Int.mul b c :=
  congrArg (fun x => Int.mul x c) e

theorem HA.int_add_comm (i j : Int) : Int.add i j = Int.add j i :=
  @Int.rec (fun i => Int.add i j = Int.add j i)
    (fun m => @Int.rec (fun j => Int.add (Int.ofNat m) j = Int.add j (Int.ofNat m))
      (fun n => congrArg Int.ofNat (HA.add_comm m n)) (fun _ => Eq.refl _) j)
    (fun m => @Int.rec (fun j => Int.add (Int.negSucc m) j = Int.add j (Int.negSucc m))
      (fun _ => Eq.refl _)
        (fun n => congrArg (fun x => Int.negSucc (Nat.succ x)) (HA.add_comm m n)) j) i

theorem HA.int_add_above (m : Nat) :
    ∀ a b, Int.add (Int.ofNat m) (Int.subNatNat a b) = Int.subNatNat (m + a) b :=
  HA.int_by_steps _
    (fun a => (HA.int_both (Eq.refl (Int.ofNat m)) (HA.int_pair_zero a)).trans
      (HA.int_pair_zero (m + a)).symm)
    (fun _ => Eq.refl _)
    (fun a b ih => ((HA.int_both (Eq.refl _) (HA.int_pair_succ a b)).trans ih).trans
      (HA.int_pair_succ (m + a) b).symm)

theorem HA.int_add_below (m : Nat) :
    ∀ a b, Int.add (Int.negSucc m) (Int.subNatNat a b) = Int.subNatNat a (Nat.succ m + b) :=
  HA.int_by_steps _ (fun a => HA.int_both (Eq.refl (Int.negSucc m)) (HA.int_pair_zero a))
    (fun b => congrArg Int.negSucc (HA.succ_add m b).symm)
    (fun a b ih => ((HA.int_both (Eq.refl _) (HA.int_pair_succ a b)).trans ih).trans
      (HA.int_pair_succ a (Nat.succ m + b)).symm)

theorem HA.int_add_pairs (a b c d : Nat) :
    Int.add (Int.subNatNat a b) (Int.subNatNat c d) = Int.subNatNat (a + c) (b + d) :=
  HA.int_by_steps
    (fun a b => Int.add (Int.subNatNat a b) (Int.subNatNat c d) = Int.subNatNat (a + c) (b + d))
    (fun a => ((HA.int_both (HA.int_pair_zero a) (Eq.refl _)).trans (HA.int_add_above a c d)).trans
      (HA.int_pair_is (Eq.refl _) (HA.zero_add d).symm))
    (fun b => (HA.int_add_below b c d).trans (HA.int_pair_is (HA.zero_add c).symm (Eq.refl _)))
    (fun a b ih => ((HA.int_both (HA.int_pair_succ a b) (Eq.refl _)).trans ih).trans
      ((HA.int_pair_is (HA.succ_add a c) (HA.succ_add b d)).trans (HA.int_pair_succ _ _)).symm) a b

theorem HA.int_add_assoc (i j k : Int) :
    Int.add (Int.add i j) k = Int.add i (Int.add j k) :=
  HA.int_by_pairs (fun i => ∀ j k, Int.add (Int.add i j) k = Int.add i (Int.add j k))
    (fun a b => HA.int_by_pairs _ (fun c d => HA.int_by_pairs _ (fun e f =>
      (((HA.int_both (HA.int_add_pairs a b c d) (Eq.refl _)).trans (HA.int_add_pairs _ _ e f)).trans
        (HA.int_pair_is (HA.add_assoc a c e) (HA.add_assoc b d f))).trans
        ((HA.int_both (Eq.refl _) (HA.int_add_pairs c d e f)).trans
          (HA.int_add_pairs a b _ _)).symm)))
    i j k

theorem HA.int_add_zero (i : Int) : Int.add i (Int.ofNat 0) = i :=
  @Int.rec (fun i => Int.add i (Int.ofNat 0) = i) (fun _ => Eq.refl _) (fun _ => Eq.refl _) i

theorem HA.int_zero_add (i : Int) : Int.add (Int.ofNat 0) i = i :=
  (HA.int_add_comm _ i).trans (HA.int_add_zero i)

theorem HA.int_add_neg (i : Int) : Int.add i (Int.neg i) = Int.ofNat 0 :=
  have even : ∀ n, Int.subNatNat n n = Int.ofNat 0 :=
    HA.induction _ (Eq.refl _) (fun n ih => (HA.int_pair_succ n n).trans ih);
  @Int.rec (fun i => Int.add i (Int.neg i) = Int.ofNat 0)
    (HA.induction _ (Eq.refl _) (fun n _ => even (Nat.succ n))) (fun n => even (Nat.succ n)) i

theorem HA.int_sub_eq (i j : Int) : Int.sub i j = Int.add i (Int.neg j) := Eq.refl _

theorem HA.int_add_swap (i j k : Int) : Int.add (Int.add i j) k = Int.add (Int.add i k) j :=
  ((HA.int_add_assoc i j k).trans (HA.int_both (Eq.refl i) (HA.int_add_comm j k))).trans
    (HA.int_add_assoc i k j).symm

theorem HA.int_shuffle (a b c d : Int) :
    Int.add (Int.add a b) (Int.add c d) = Int.add (Int.add a c) (Int.add b d) :=
  ((HA.int_add_assoc _ c d).symm.trans (HA.int_both (HA.int_add_swap a b c) (Eq.refl d))).trans
    (HA.int_add_assoc _ b d)

theorem HA.int_add_sub (i j : Int) : Int.sub (Int.add i j) i = j :=
  ((HA.int_add_swap i j _).trans (HA.int_both (HA.int_add_neg i) (Eq.refl j))).trans
    (HA.int_zero_add j)

theorem HA.int_moved {i j k : Int} (e : Int.sub j i = k) : j = Int.add i k :=
  ((HA.int_add_sub i j).symm.trans (HA.int_add_assoc i j _)).trans (HA.int_both (Eq.refl i) e)

theorem HA.int_opposite {i j : Int} (e : Int.add i j = Int.ofNat 0) : j = Int.neg i :=
  ((HA.int_add_sub i j).symm.trans (HA.int_both e (Eq.refl _))).trans (HA.int_zero_add _)

theorem HA.int_neg_add (i j : Int) :
    Int.add (Int.neg i) (Int.neg j) = Int.neg (Int.add i j) :=
  HA.int_opposite
    ((HA.int_shuffle i j _ _).trans (HA.int_both (HA.int_add_neg i) (HA.int_add_neg j)))

theorem HA.int_neg_neg (i : Int) : i = Int.neg (Int.neg i) :=
  HA.int_opposite ((HA.int_add_comm _ i).trans (HA.int_add_neg i))

theorem HA.int_mul_comm (i j : Int) : Int.mul i j = Int.mul j i :=
  @Int.rec (fun i => Int.mul i j = Int.mul j i)
    (fun m => @Int.rec (fun j => Int.mul (Int.ofNat m) j = Int.mul j (Int.ofNat m))
      (fun n => congrArg Int.ofNat (Nat.mul_comm m n))
      (fun n => congrArg Int.negOfNat (Nat.mul_comm m (Nat.succ n))) j)
    (fun m => @Int.rec (fun j => Int.mul (Int.negSucc m) j = Int.mul j (Int.negSucc m))
      (fun n => congrArg Int.negOfNat (Nat.mul_comm (Nat.succ m) n))
      (fun n => congrArg Int.ofNat (Nat.mul_comm (Nat.succ m) (Nat.succ n))) j) i

theorem HA.int_mul_zero (i : Int) : Int.mul i (Int.ofNat 0) = Int.ofNat 0 :=
  @Int.rec (fun i => Int.mul i (Int.ofNat 0) = Int.ofNat 0) (fun _ => Eq.refl _)
    (fun _ => Eq.refl _) i

theorem HA.int_zero_mul (i : Int) : Int.mul (Int.ofNat 0) i = Int.ofNat 0 :=
  (HA.int_mul_comm _ i).trans (HA.int_mul_zero i)

theorem HA.int_mul_next (i : Int) (n : Nat) :
    Int.mul i (Int.ofNat (Nat.succ n)) = Int.add (Int.mul i (Int.ofNat n)) i :=
  @Int.rec (fun i => Int.mul i (Int.ofNat (Nat.succ n)) = Int.add (Int.mul i (Int.ofNat n)) i)
    (fun _ => Eq.refl _)
    (fun m => (HA.int_neg_add (Int.ofNat (Nat.succ m * n)) (Int.ofNat (Nat.succ m))).symm) i

theorem HA.int_mul_below (i : Int) (n : Nat) :
    Int.mul i (Int.negSucc n) = Int.neg (Int.mul i (Int.ofNat (Nat.succ n))) :=
  @Int.rec (fun i => Int.mul i (Int.negSucc n) = Int.neg (Int.mul i (Int.ofNat (Nat.succ n))))
    (fun _ => Eq.refl _) (fun m => HA.int_neg_neg (Int.ofNat (Nat.succ m * Nat.succ n))) i

theorem HA.int_mul_one (i : Int) : Int.mul i (Int.ofNat 1) = i :=
  ((HA.int_mul_next i 0).trans (HA.int_both (HA.int_mul_zero i) (Eq.refl i))).trans
    (HA.int_zero_add i)

theorem HA.int_add_mul (i j k : Int) :
    Int.mul (Int.add i j) k = Int.add (Int.mul i k) (Int.mul j k) :=
  let claim (k : Int) : Prop := Int.mul (Int.add i j) k = Int.add (Int.mul i k) (Int.mul j k);
  have natural : ∀ n, claim (Int.ofNat n) := HA.induction _
    ((HA.int_mul_zero _).trans (HA.int_both (HA.int_mul_zero i) (HA.int_mul_zero j)).symm)
    (fun n ih => (((HA.int_mul_next _ n).trans (HA.int_both ih (Eq.refl _))).trans
      (HA.int_shuffle _ _ i j)).trans
        (HA.int_both (HA.int_mul_next i n) (HA.int_mul_next j n)).symm);
  @Int.rec claim natural (fun n =>
    ((HA.int_mul_below _ n).trans (congrArg Int.neg (natural (Nat.succ n)))).trans
      ((HA.int_both (HA.int_mul_below i n) (HA.int_mul_below j n)).trans (HA.int_neg_add _ _)).symm)
        k

theorem HA.int_mul_add (i j k : Int) :
    Int.mul i (Int.add j k) = Int.add (Int.mul i j) (Int.mul i k) :=
  ((HA.int_mul_comm i _).trans (HA.int_add_mul j k i)).trans
    (HA.int_both (HA.int_mul_comm j i) (HA.int_mul_comm k i))

theorem HA.int_mul_neg (i j : Int) : Int.mul i (Int.neg j) = Int.neg (Int.mul i j) :=
  HA.int_opposite
    (((HA.int_mul_add i j _).symm.trans (congrArg (Int.mul i) (HA.int_add_neg j))).trans
    (HA.int_mul_zero i))

theorem HA.int_mul_assoc (i j k : Int) :
    Int.mul (Int.mul i j) k = Int.mul i (Int.mul j k) :=
  let claim (k : Int) : Prop := Int.mul (Int.mul i j) k = Int.mul i (Int.mul j k);
  have natural : ∀ n, claim (Int.ofNat n) := HA.induction _
    ((HA.int_mul_zero _).trans
      ((congrArg (Int.mul i) (HA.int_mul_zero j)).trans (HA.int_mul_zero i)).symm)
    (fun n ih => ((HA.int_mul_next _ n).trans (HA.int_both ih (Eq.refl _))).trans
      ((congrArg (Int.mul i) (HA.int_mul_next j n)).trans (HA.int_mul_add i _ j)).symm);
  @Int.rec claim natural (fun n =>
    ((HA.int_mul_below _ n).trans (congrArg Int.neg (natural (Nat.succ n)))).trans
      ((congrArg (Int.mul i) (HA.int_mul_below j n)).trans (HA.int_mul_neg i _)).symm) k

theorem HA.int_of_succ (n : Nat) :
    Int.ofNat (Nat.succ n) = Int.add (Int.ofNat n) (Int.ofNat 1) :=
  Eq.refl _

theorem HA.int_of_add (m n : Nat) :
    Int.ofNat (Nat.add m n) = Int.add (Int.ofNat m) (Int.ofNat n) :=
  Eq.refl _

theorem HA.int_of_mul (m n : Nat) :
    Int.ofNat (Nat.mul m n) = Int.mul (Int.ofNat m) (Int.ofNat n) :=
  Eq.refl _

theorem HA.int_to_nat (n : Nat) : Int.toNat (Int.ofNat n) = n := Eq.refl n

theorem HA.int_le_of_gap (j i : Int) (n : Nat) (e : j = Int.add i (Int.ofNat n)) :
    Int.le i j :=
  @Eq.subst Int Int.NonNeg (Int.ofNat n) (Int.sub j i)
    ((congrArg (fun x => Int.sub x i) e).trans (HA.int_add_sub i _)).symm (Int.NonNeg.mk n)

theorem HA.int_le_elim (i j : Int) (h : Int.le i j) : ∃ n, j = Int.add i (Int.ofNat n) :=
  @Int.NonNeg.rec (fun k _ => Int.sub j i = k → ∃ n, j = Int.add i (Int.ofNat n))
    (fun n e => Exists.intro n (HA.int_moved e)) (Int.sub j i) h (Eq.refl _)

theorem HA.int_succ_le_of_lt (i j : Int) (h : Int.lt i j) :
    Int.le (Int.add i (Int.ofNat 1)) j := h

theorem HA.int_lt_of_succ_le (i j : Int) (h : Int.le (Int.add i (Int.ofNat 1)) j) :
    Int.lt i j := h

theorem HA.int_natural (n : Nat) : Int.le (Int.ofNat 0) (Int.ofNat n) := Int.NonNeg.mk n

theorem HA.int_le_or_gt (i j : Int) : Int.le i j ∨ Int.lt j i :=
  @Int.rec (fun k => j = Int.add i k → Int.le i j ∨ Int.lt j i)
    (fun n e => Or.inl (HA.int_le_of_gap j i n e))
    (fun n e => Or.inr (HA.int_le_of_gap i (Int.add j (Int.ofNat 1)) n
      (((((HA.int_add_swap j _ _).trans (HA.int_add_assoc j (Int.ofNat n) (Int.ofNat 1))).trans
        (HA.int_both e (Eq.refl _))).trans (HA.int_add_assoc i _ _)).trans
        ((HA.int_both (Eq.refl i) (HA.int_add_neg (Int.negSucc n))).trans
          (HA.int_add_zero i))).symm))
    (Int.sub j i) (HA.int_moved (Eq.refl _))

theorem HA.int_eq_or_apart (i j : Int) : i = j ∨ Int.lt i j ∨ Int.lt j i :=
  HA.or_e _ _ _ (HA.int_le_or_gt i j)
    (fun h => Exists.elim (HA.int_le_elim i j h)
      (HA.induction _ (fun e => Or.inl (e.trans (HA.int_add_zero i)).symm)
        (fun n _ e => Or.inr (Or.inl (HA.int_le_of_gap j (Int.add i (Int.ofNat 1)) n
          ((e.trans (HA.int_add_assoc i (Int.ofNat n) (Int.ofNat 1)).symm).trans
            (HA.int_add_swap i _ _)))))))
    (fun h => Or.inr (Or.inr h))

theorem HA.int_le_add (a b c d : Int) (p : Int.le a b) (q : Int.le c d) :
    Int.le (Int.add a c) (Int.add b d) :=
  Exists.elim (HA.int_le_elim a b p) (fun m e => Exists.elim (HA.int_le_elim c d q) (fun n f =>
    HA.int_le_of_gap _ _ (m + n) ((HA.int_both e f).trans (HA.int_shuffle a _ c _))))

theorem HA.int_le_mul (a b k : Int) (p : Int.le a b) (q : Int.le (Int.ofNat 0) k) :
    Int.le (Int.mul k a) (Int.mul k b) :=
  Exists.elim (HA.int_le_elim a b p) (fun n e => Exists.elim (HA.int_le_elim _ k q) (fun m f =>
    HA.int_le_of_gap _ _ (m * n) (((congrArg (Int.mul k) e).trans (HA.int_mul_add k a _)).trans
      (HA.int_both (Eq.refl _) (HA.int_times (f.trans (HA.int_zero_add _)) (Int.ofNat n))))))

theorem HA.int_negative (n : Nat) : Int.lt (Int.negSucc n) (Int.ofNat 0) :=
  HA.int_le_of_gap (Int.ofNat 0) (Int.add (Int.negSucc n) (Int.ofNat 1)) n
    (((HA.int_add_swap _ _ _).trans (HA.int_add_assoc _ (Int.ofNat n) (Int.ofNat 1))).trans
      (HA.int_add_neg (Int.negSucc n))).symm

theorem HA.int_nat_cases (i : Int) :
    Int.ofNat (Int.toNat i) = i ∨ Int.lt i (Int.ofNat 0) ∧ Int.toNat i = 0 :=
  match i with
  | Int.ofNat _ => Or.inl (Eq.refl _)
  | Int.negSucc n => Or.inr (And.intro (HA.int_negative n) (Eq.refl 0))

theorem HA.int_abs_cases (i : Int) :
    Int.le (Int.ofNat 0) i ∧ Int.ofNat (Int.natAbs i) = i ∨
      Int.lt i (Int.ofNat 0) ∧ Int.ofNat (Int.natAbs i) = Int.neg i :=
  match i with
  | Int.ofNat n => Or.inl (And.intro (HA.int_natural n) (Eq.refl _))
  | Int.negSucc n => Or.inr (And.intro (HA.int_negative n) (Eq.refl _))

theorem HA.int_div_zero (i : Int) : Int.ediv i (Int.ofNat 0) = Int.ofNat 0 :=
  Int.ediv_zero i

theorem HA.int_division (i j : Int) :
    i = Int.add (Int.mul j (Int.ediv i j)) (Int.emod i j) :=
  HA.int_moved (Int.emod_def i j).symm

theorem HA.int_mod_below (j i : Int) (h : Int.lt (Int.ofNat 0) j) :
    Int.le (Int.ofNat 0) (Int.emod i j) ∧ Int.lt (Int.emod i j) j :=
  And.intro (Int.emod_nonneg i (Int.ne_of_gt h)) (Int.emod_lt_of_pos i h)

theorem HA.int_mod_neg (i j : Int) : Int.emod i (Int.neg j) = Int.emod i j :=
  Int.emod_neg i j

theorem HA.int_parity (n : Nat) :
    Nat.mod n 2 = @Nat.rec (fun _ => Nat) 0 (fun _ p => 1 - p) n :=
  let parity (n : Nat) : Nat := @Nat.rec (fun _ => Nat) 0 (fun _ p => 1 - p) n;
  have twice : ∀ n, parity n = parity (n + 2) :=
    HA.induction _ (Eq.refl 0) (fun _ ih => congrArg (Nat.sub 1) ih);
  have counted : ∀ fuel n h, Nat.modCore.go 2 Nat.zero_lt_two fuel n h = parity n :=
    HA.induction _ (fun n h => HA.absurd _ (Nat.not_lt_zero n h)) (fun _ ih n => match n with
      | 0 => fun _ => Eq.refl 0
      | 1 => fun _ => Eq.refl 1
      | m + 2 => fun _ => (ih m _).trans (twice m));
  match n with
  | 0 => Eq.refl 0
  | 1 => Eq.refl 1
  | m + 2 => (Nat.modCore.eq_1 (m + 2) 2).trans (counted (m + 3) (m + 2) (Nat.lt_succ_self _))

theorem HA.int_pow_zero (i : Int) : Int.pow i 0 = Int.ofNat 1 :=
  @Int.rec (fun i => Int.pow i 0 = Int.ofNat 1) (fun _ => Eq.refl _) (fun _ => Eq.refl _) i

theorem HA.int_pow_succ (i : Int) (n : Nat) :
    Int.pow i (Nat.succ n) = Int.mul (Int.pow i n) i :=
  let signed (p size : Nat) : Int := if p = 0 then Int.ofNat size else Int.neg (Int.ofNat size);
  have flips (size m : Nat) :
      ∀ p, signed (1 - p) (size * Nat.succ m) = Int.mul (signed p size) (Int.negSucc m) :=
    HA.induction _ (Eq.refl _) (fun p _ =>
      (congrArg (fun q => signed q _) ((HA.sub_succ 0 p).trans (HA.int_sub_zero p))).trans
        (((HA.int_mul_comm _ _).trans (HA.int_mul_neg (Int.negSucc m) (Int.ofNat size))).trans
          ((congrArg Int.neg (HA.int_mul_comm _ _)).trans
            (HA.int_neg_neg (Int.ofNat (size * Nat.succ m))).symm)).symm);
  @Int.rec (fun i => Int.pow i (Nat.succ n) = Int.mul (Int.pow i n) i) (fun _ => Eq.refl _)
    (fun m => (congrArg (fun p => signed p (Nat.pow (Nat.succ m) (Nat.succ n)))
      ((HA.int_parity (Nat.succ n)).trans (congrArg (Nat.sub 1) (HA.int_parity n).symm))).trans
      (flips (Nat.pow (Nat.succ m) n) m (Nat.mod n 2))) i

abbrev HA.int_equality : DecidableEq Int := Int.decEq

def HA.int_beq (i j : Int) : Bool := @Decidable.decide (i = j) (Int.decEq i j)

def HA.int_blt (i j : Int) : Bool := @Decidable.decide (i < j) (Int.decLt i j)

def HA.int_ble (i j : Int) : Bool := @Decidable.decide (i ≤ j) (Int.decLe i j)

def HA.int_bdivides (d m : Int) : Bool := HA.int_beq (m % d) 0

theorem HA.int_tells (A : Prop) (d : Decidable A) : HA.tells (@Decidable.decide A d) A :=
  And.intro (@of_decide_eq_true A d) (@of_decide_eq_false A d)

theorem HA.int_tells_eq (i j : Int) : HA.tells (HA.int_beq i j) (i = j) := HA.int_tells _ _

theorem HA.int_tells_lt (i j : Int) : HA.tells (HA.int_blt i j) (i < j) := HA.int_tells _ _

theorem HA.int_tells_le (i j : Int) : HA.tells (HA.int_ble i j) (i ≤ j) := HA.int_tells _ _

theorem HA.int_gt_congr {i j : Int} : i > j ↔ j < i := HA.same

theorem HA.int_ge_congr {i j : Int} : i ≥ j ↔ j ≤ i := HA.same

theorem HA.int_tells_gt (i j : Int) : HA.tells (HA.int_blt i j) (j > i) :=
  HA.int_tells_lt i j

theorem HA.int_tells_ge (i j : Int) : HA.tells (HA.int_ble i j) (j ≥ i) :=
  HA.int_tells_le i j

theorem HA.int_tells_divides (d m : Int) : HA.tells (HA.int_bdivides d m) (d ∣ m) :=
  HA.tells_via _ (HA.int_tells_eq (m % d) 0) Int.dvd_of_emod_eq_zero Int.emod_eq_zero_of_dvd
