module
public import Unravel.Prelude.Rules

/-! Identities on the naturals, by multiplying out both sides. -/

@[expose] public section
namespace UnravelTactic

theorem HA.zero_add (a : Nat) : 0 + a = a :=
  HA.induction (fun a => 0 + a = a) (Eq.refl 0) (fun _ ih => congrArg Nat.succ ih) a

theorem HA.succ_add (a b : Nat) : Nat.succ a + b = Nat.succ (a + b) :=
  HA.induction (fun b => Nat.succ a + b = Nat.succ (a + b)) (Eq.refl _)
    (fun _ ih => congrArg Nat.succ ih) b

theorem HA.add_assoc (a b c : Nat) : a + b + c = a + (b + c) :=
  HA.induction (fun c => a + b + c = a + (b + c)) (Eq.refl _) (fun _ ih => congrArg Nat.succ ih) c

theorem HA.add_swap (a b c : Nat) : a + b + c = a + c + b :=
  HA.induction (fun c => a + b + c = a + c + b) (Eq.refl _)
    (fun c ih => Eq.trans (congrArg Nat.succ ih) (Eq.symm (HA.succ_add (a + c) b))) c

theorem HA.shuffle (a b c d : Nat) : a + b + (c + d) = a + c + (b + d) :=
  HA.induction (fun d => a + b + (c + d) = a + c + (b + d)) (HA.add_swap a b c)
    (fun _ ih => congrArg Nat.succ ih) d

theorem HA.both {a b c d : Nat} (e : a = c) (f : b = d) : a + b = c + d :=
  congr (congrArg Nat.add e) f

theorem HA.times {a b : Nat} (e : a = b) (c : Nat) : a * c = b * c :=
  congrArg (fun x => x * c) e

theorem HA.zero_mul (a : Nat) : 0 = 0 * a :=
  HA.induction (fun a => 0 = 0 * a) (Eq.refl 0) (fun _ ih => ih) a

theorem HA.add_mul (a b c : Nat) : (a + b) * c = a * c + b * c :=
  HA.induction (fun c => (a + b) * c = a * c + b * c) (Eq.refl 0)
    (fun c ih => (HA.both ih (Eq.refl (a + b))).trans (HA.shuffle (a * c) (b * c) a b)) c

theorem HA.mul_add (a b c : Nat) : a * b + a * c = a * (b + c) :=
  HA.induction (fun c => a * b + a * c = a * (b + c)) (Eq.refl _)
    (fun c ih => (HA.add_assoc (a * b) (a * c) a).symm.trans (HA.both ih (Eq.refl a) :)) c

theorem HA.mul_assoc (a b c : Nat) : a * b * c = a * (b * c) :=
  HA.induction (fun c => a * b * c = a * (b * c)) (Eq.refl 0)
    (fun c ih => (HA.both ih (Eq.refl (a * b))).trans (HA.mul_add a (b * c) b)) c

theorem HA.mul_swap (a b c : Nat) : a * b * c = a * c * b :=
  HA.induction (fun c => a * b * c = a * c * b) (HA.zero_mul b)
    (fun c ih => (HA.both ih (Eq.refl (a * b))).trans (HA.add_mul (a * c) a b).symm) c

inductive HA.T where
  | Zero | Num (n : Nat) | Atom (i : Nat) | Succ (a : HA.T) | Add (a b : HA.T) | Mul (a b : HA.T)
  | Pow (a : HA.T) (n : Nat)

abbrev HA.v0 : HA.T := HA.T.Atom (nat_lit 0)

abbrev HA.v1 : HA.T := HA.T.Atom (nat_lit 1)

abbrev HA.v2 : HA.T := HA.T.Atom (nat_lit 2)

abbrev HA.v3 : HA.T := HA.T.Atom (nat_lit 3)

abbrev HA.v4 : HA.T := HA.T.Atom (nat_lit 4)

abbrev HA.v5 : HA.T := HA.T.Atom (nat_lit 5)

abbrev HA.one : HA.T := HA.T.Num (nat_lit 1)

abbrev HA.two : HA.T := HA.T.Num (nat_lit 2)

def HA.nothing (_i : Nat) : Nat := 0

noncomputable abbrev HA.before (t : Nat) (r : Nat → Nat) (i : Nat) : Nat :=
  @Nat.rec (fun _ => Nat) t (fun j _ => r j) i

noncomputable abbrev HA.denote (r : Nat → Nat) (e : HA.T) : Nat :=
  @HA.T.rec (fun _ => Nat) (nat_lit 0) (fun n => n) r (fun _ a => Nat.succ a)
    (fun _ _ a b => Nat.add a b)
    (fun _ _ a b => Nat.mul a b) (fun _ n a => Nat.pow a n) e

inductive HA.P where
  | Empty | Constant (n : Nat) | Horner (a b : HA.P)

noncomputable def HA.at_atoms (p : HA.P) : (Nat → Nat) → Nat :=
  @HA.P.rec (fun _ => (Nat → Nat) → Nat) (fun _ => 0) (fun n _ => n)
    (fun _ _ a b r => a (fun i => r (Nat.succ i)) + b r * r 0) p

noncomputable def HA.add_constant (m : Nat) (q : HA.P) : HA.P :=
  @HA.P.rec (fun _ => HA.P) (HA.P.Constant m) (fun n => HA.P.Constant (Nat.add m n))
    (fun _ d c _ => HA.P.Horner c d) q

theorem HA.add_constant_right (m : Nat) (q : HA.P) :
    ∀ r, HA.at_atoms (HA.add_constant m q) r = m + HA.at_atoms q r :=
  @HA.P.rec (fun q => ∀ r, HA.at_atoms (HA.add_constant m q) r = m + HA.at_atoms q r)
    (fun _ => Eq.refl m)
    (fun n _ => Eq.refl (m + n))
    (fun _ d ih _ r => ((HA.both (ih (fun i => r (Nat.succ i)))
      (Eq.refl (HA.at_atoms d r * r 0))).trans
      (HA.add_assoc m _ _) :)) q

noncomputable def HA.merge (p : HA.P) : HA.P → HA.P :=
  @HA.P.rec (fun _ => HA.P → HA.P) (fun q => q) HA.add_constant
    (fun a b f g q => @HA.P.rec (fun _ => HA.P) (HA.P.Horner a b)
      (fun n => HA.add_constant n (HA.P.Horner a b))
      (fun c d _ _ => HA.P.Horner (f c) (g d)) q) p

theorem HA.add_comm (a b : Nat) : a + b = b + a :=
  ((HA.both (HA.zero_add a).symm (Eq.refl b)).trans (HA.add_swap 0 a b)).trans
    (HA.both (HA.zero_add b) (Eq.refl a))

theorem HA.merge_right (r : Nat → Nat) (p q : HA.P) :
    HA.at_atoms (HA.merge p q) r = HA.at_atoms p r + HA.at_atoms q r :=
  @HA.P.rec (fun p => ∀ q r, HA.at_atoms (HA.merge p q) r = HA.at_atoms p r + HA.at_atoms q r)
    (fun q r => (HA.zero_add (HA.at_atoms q r)).symm) HA.add_constant_right
    (fun a b iha ihb q r => @HA.P.rec
      (fun q => HA.at_atoms (HA.merge (HA.P.Horner a b) q) r = HA.at_atoms
        (HA.P.Horner a b) r + HA.at_atoms q r)
      (Eq.refl _) (fun n =>
        ((HA.add_constant_right n (HA.P.Horner a b) r).trans (HA.add_comm n _) :))
      (fun c d _ _ => ((HA.both (iha c (fun i => r (Nat.succ i)))
        ((HA.times (ihb d r) (r 0)).trans (HA.add_mul _ _ _))).trans (HA.shuffle _ _ _ _) :)) q) p q
          r

theorem HA.spread {a b c d y : Nat} (x : Nat) (e : c = a * y) (f : d = b * y) :
    c + d * x = (a + b * x) * y :=
  (HA.both e ((HA.times f x).trans (HA.mul_swap b y x))).trans (HA.add_mul a (b * x) y).symm

noncomputable def HA.stretch (k : Nat) (p : HA.P) : HA.P :=
  @HA.P.rec (fun _ => HA.P) HA.P.Empty (fun n => HA.P.Constant (Nat.mul n k))
    (fun _ _ a b => HA.P.Horner a b) p

theorem HA.stretch_right (k : Nat) (p : HA.P) :
    ∀ r, HA.at_atoms (HA.stretch k p) r = HA.at_atoms p r * k :=
  @HA.P.rec (fun p => ∀ r, HA.at_atoms (HA.stretch k p) r = HA.at_atoms p r * k)
    (fun _ => HA.zero_mul k)
    (fun n _ => Eq.refl (n * k))
      (fun _ _ iha ihb r => (HA.spread (r 0) (iha (fun i => r (Nat.succ i))) (ihb r) :)) p

noncomputable def HA.raise (i : Nat) : HA.P → HA.P :=
  @Nat.rec (fun _ => HA.P → HA.P)
    (@HA.P.rec (fun _ => HA.P) HA.P.Empty (fun n => HA.P.Horner HA.P.Empty (HA.P.Constant n))
      (fun a b _ _ => HA.P.Horner HA.P.Empty (HA.P.Horner a b)))
    (fun _ f => @HA.P.rec (fun _ => HA.P) HA.P.Empty
      (fun n => HA.P.Horner (f (HA.P.Constant n)) HA.P.Empty)
      (fun a _ _ b => HA.P.Horner (f a) b)) i

theorem HA.raise_right (i : Nat) :
    ∀ p r, HA.at_atoms (HA.raise i p) r = HA.at_atoms p r * r i :=
  HA.induction (fun i => ∀ p r, HA.at_atoms (HA.raise i p) r = HA.at_atoms p r * r i)
    (fun p r => @HA.P.rec (fun p => HA.at_atoms (HA.raise 0 p) r = HA.at_atoms p r * r 0)
      (HA.zero_mul (r 0))
      (fun n => HA.zero_add (n * r 0))
        (fun a b _ _ => HA.zero_add (HA.at_atoms (HA.P.Horner a b) r * r 0)) p)
    (fun j ih => @HA.P.rec
      (fun p => ∀ r, HA.at_atoms (HA.raise (Nat.succ j) p) r = HA.at_atoms p r * r (Nat.succ j))
      (fun r => HA.zero_mul (r (Nat.succ j)))
      (fun n r => (HA.both (ih (HA.P.Constant n) (fun i => r (Nat.succ i)))
        (HA.zero_mul (r 0)).symm :))
      (fun a _ _ ihb r => (HA.spread (r 0) (ih a (fun i => r (Nat.succ i))) (ihb r) :))) i

noncomputable def HA.expand (e : HA.T) : HA.P → HA.P :=
  @HA.T.rec (fun _ => HA.P → HA.P) (fun _ => HA.P.Empty) HA.stretch HA.raise
    (fun _ a p => HA.merge (a p) p)
    (fun _ _ a b p => HA.merge (a p) (b p)) (fun _ _ a b p => b (a p))
    (fun _ n a p => @Nat.rec (fun _ => HA.P) p (fun _ => a) n) e

theorem HA.expand_right (r : Nat → Nat) (e : HA.T) :
    ∀ p, HA.at_atoms (HA.expand e p) r = HA.at_atoms p r * HA.denote r e :=
  @HA.T.rec (fun e => ∀ p, HA.at_atoms (HA.expand e p) r = HA.at_atoms p r * HA.denote r e)
    (fun _ => Eq.refl 0)
    (fun n p => HA.stretch_right n p r) (fun i p => HA.raise_right i p r)
    (fun a ih p => ((HA.merge_right r (HA.expand a p) p).trans (HA.both (ih p) (Eq.refl _)) :))
    (fun a b iha ihb p => (((HA.merge_right r (HA.expand a p) (HA.expand b p)).trans
      (HA.both (iha p) (ihb p))).trans (HA.mul_add _ _ _) :))
    (fun a _ iha ihb p =>
      (((ihb (HA.expand a p)).trans (HA.times (iha p) _)).trans (HA.mul_assoc _ _ _) :))
    (fun a n iha p => HA.induction
      (fun n => HA.at_atoms (HA.expand (HA.T.Pow a n) p) r = HA.at_atoms p r * Nat.pow
        (HA.denote r a) n)
      (HA.zero_add (HA.at_atoms p r)).symm
      (fun n ih => (((iha (HA.expand (HA.T.Pow a n) p)).trans (HA.times ih _)).trans
        (HA.mul_assoc _ _ _) :)) n) e

noncomputable def HA.alike (p : HA.P) : HA.P → Prop → Prop :=
  @HA.P.rec (fun _ => HA.P → Prop → Prop)
    (fun q C => @HA.P.rec (fun _ => Prop) C (fun _ => False) (fun _ _ _ _ => False) q)
    (fun m q C => @HA.P.rec (fun _ => Prop) False
      (fun n => @Bool.rec (fun _ => Prop) False C (Nat.beq m n))
      (fun _ _ _ _ => False) q)
    (fun _ _ a b q C => @HA.P.rec (fun _ => Prop) False (fun _ => False)
      (fun c d _ _ => a c (b d C)) q) p

theorem HA.alike_right (p : HA.P) :
    ∀ q C r, HA.alike p q C → HA.at_atoms p r = HA.at_atoms q r ∧ C :=
  let claim (p q : HA.P) : Prop := ∀ C r, HA.alike p q C → HA.at_atoms p r = HA.at_atoms q r ∧ C;
  @HA.P.rec (fun p => ∀ q, claim p q)
    (@HA.P.rec (claim HA.P.Empty) (fun _ _ h => And.intro (Eq.refl 0) h) (fun _ _ _ => HA.absurd _)
      (fun _ _ _ _ _ _ => HA.absurd _))
    (fun m => @HA.P.rec (claim (HA.P.Constant m)) (fun _ _ => HA.absurd _)
      (fun n C _ => @Bool.rec
        (fun b => (b = Bool.true → m = n) → @Bool.rec (fun _ => Prop) False C b → m = n ∧ C)
        (fun _ => HA.absurd _) (fun e h => And.intro (e (Eq.refl _)) h)
          (Nat.beq m n) Nat.eq_of_beq_eq_true)
      (fun _ _ _ _ _ _ => HA.absurd _))
    (fun a b iha ihb => @HA.P.rec (claim (HA.P.Horner a b)) (fun _ _ => HA.absurd _)
      (fun _ _ _ => HA.absurd _)
      (fun c d _ _ C r h =>
        have e := iha c (HA.alike b d C) (fun i => r (Nat.succ i)) h;
        have f := ihb d C r e.2;
        And.intro (HA.both e.1 (HA.times f.1 (r 0)) :) f.2)) p

theorem HA.computed : True := True.intro

noncomputable def HA.identical (a b : HA.T) : Prop :=
  HA.alike (HA.expand a (HA.P.Constant 1)) (HA.expand b (HA.P.Constant 1)) True

theorem HA.ring (r : Nat → Nat) (a b : HA.T) (h : HA.identical a b) :
    HA.denote r a = HA.denote r b :=
  have whole (e : HA.T) : HA.at_atoms (HA.expand e (HA.P.Constant 1)) r = HA.denote r e :=
    (HA.expand_right r e (HA.P.Constant 1)).trans
      (HA.induction (fun x => 1 * x = x) (Eq.refl 0) (fun _ ih => congrArg Nat.succ ih)
        (HA.denote r e));
  (whole a).symm.trans ((HA.alike_right _ _ True r h).1.trans (whole b))
