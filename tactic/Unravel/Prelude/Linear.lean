module
public import Unravel.Prelude.Ring

/-! Linear facts on the naturals, by adding up multiples of comparisons. -/

@[expose] public section
namespace UnravelTactic

inductive HA.Rows where
  | End | Row (k a b : HA.T) (rest : HA.Rows)

def HA.last : HA.Rows := HA.Rows.End

def HA.multiple : HA.T → HA.T → HA.T → HA.Rows → HA.Rows := HA.Rows.Row

def HA.row : HA.T → HA.T → HA.Rows → HA.Rows := HA.Rows.Row HA.one

noncomputable def HA.lower (l : HA.Rows) : HA.T :=
  @HA.Rows.rec (fun _ => HA.T) HA.T.Zero (fun k a _ _ rest => HA.T.Add (HA.T.Mul a k) rest) l

noncomputable def HA.upper (l : HA.Rows) : HA.T :=
  @HA.Rows.rec (fun _ => HA.T) HA.T.Zero (fun k _ b _ rest => HA.T.Add (HA.T.Mul b k) rest) l

noncomputable abbrev HA.granted (R : Nat → Nat → Prop) (r : Nat → Nat) (C : Prop)
    (l : HA.Rows) : Prop :=
  @HA.Rows.rec (fun _ => Prop) C (fun _ a b _ D => R (HA.denote r a) (HA.denote r b) → D) l

theorem HA.summed (R Q : Nat → Nat → Prop) (zero : Q 0 0)
    (more : ∀ k a b c d, R a b → Q c d → Q (a * k + c) (b * k + d)) (r : Nat → Nat) (C : Prop) :
    ∀ l, (Q (HA.denote r (HA.lower l)) (HA.denote r (HA.upper l)) → C) → HA.granted R r C l :=
  @HA.Rows.rec
    (fun l => (Q (HA.denote r (HA.lower l)) (HA.denote r (HA.upper l)) → C) → HA.granted R r C l)
    (fun f => f zero)
    (fun k _ _ _ ih f h => ih (fun g => f (more (HA.denote r k) _ _ _ _ h g :)))

theorem HA.cancel (a b c : Nat) : a + c = b + c → a = b :=
  HA.induction (fun c => a + c = b + c → a = b) (fun e => e)
    (fun c ih e => ih (HA.succ_inj (a + c) (b + c) e)) c

theorem HA.gap (a b : Nat) (h : Nat.le a b) : ∃ z, b = a + z :=
  @Nat.le.rec a (fun b _ => ∃ z, b = a + z) (Exists.intro 0 (Eq.refl a))
    (@fun _ _ ih => HA.ex_e _ _ ih (fun z e => Exists.intro (Nat.succ z) (congrArg Nat.succ e))) b h

theorem HA.of_gap (a z b : Nat) (e : a + z = b) : Nat.le a b :=
  HA.rewrite (Nat.le a) _ _ e
    (HA.induction (fun z => Nat.le a (a + z)) Nat.le.refl (fun _ ih => Nat.le.step ih) z)

theorem HA.weaken {a b : Nat} (e : a = b) : Nat.le a b := HA.of_gap a 0 b e

theorem HA.flip {a b : Nat} (e : a = b) : b = a := Eq.symm e

theorem HA.bounded (r : Nat → Nat) (l : HA.Rows) (a b d : HA.T) (C : Prop)
    (h : HA.identical (HA.T.Add (HA.T.Add a d) (HA.upper l)) (HA.T.Add b (HA.lower l)))
    (f : Nat.le (HA.denote r a) (HA.denote r b) → C) : HA.granted Nat.le r C l :=
  have apart (a b d low up z : Nat) (e : up = low + z) (g : a + d + up = b + low) : Nat.le a b :=
    HA.of_gap a (d + z) b (HA.cancel _ b low
      ((((HA.both (HA.add_assoc a d z).symm (Eq.refl low)).trans (HA.add_swap (a + d) z low)).trans
        ((HA.add_assoc (a + d) low z).trans (HA.both (Eq.refl (a + d)) e.symm))).trans g));
  HA.summed Nat.le (fun low up => ∃ z, up = low + z) (Exists.intro 0 (Eq.refl 0))
    (fun k a b c _ p q => HA.ex_e _ _ (HA.gap a b p) (fun y e => HA.ex_e _ _ q (fun z g =>
      Exists.intro (y * k + z) ((HA.both ((HA.times e k).trans (HA.add_mul a y k)) g).trans
        (HA.shuffle (a * k) (y * k) c z)))))
    r C l (fun q => HA.ex_e _ _ q (fun z e =>
      f (apart _ _ (HA.denote r d) _ _ z e (HA.ring r _ _ h :))))

theorem HA.at_most (r : Nat → Nat) (l : HA.Rows) (a b d : HA.T)
    (h : HA.identical (HA.T.Add (HA.T.Add a d) (HA.upper l)) (HA.T.Add b (HA.lower l))) :
    HA.granted Nat.le r (Nat.le (HA.denote r a) (HA.denote r b)) l :=
  HA.bounded r l a b d _ h (fun p => p)

theorem HA.refuted (r : Nat → Nat) (l : HA.Rows) (d : HA.T)
    (h : HA.identical (HA.T.Add (HA.T.Add HA.one d) (HA.upper l))
      (HA.T.Add HA.T.Zero (HA.lower l))) : HA.granted Nat.le r False l :=
  HA.bounded r l HA.one HA.T.Zero d False h (fun p =>
    HA.ex_e _ _ (HA.gap 1 0 p) (fun z e => HA.zero_ne_succ z (e.trans (HA.add_comm 1 z))))

theorem HA.equated (r : Nat → Nat) (l : HA.Rows) (a b : HA.T)
    (h : HA.identical (HA.T.Add a (HA.upper l)) (HA.T.Add b (HA.lower l))) :
    HA.granted (@Eq Nat) r (HA.denote r a = HA.denote r b) l :=
  HA.summed (@Eq Nat) (@Eq Nat) (Eq.refl 0) (fun k _ _ _ _ e f => HA.both (HA.times e k) f) r _ l
    (fun e => HA.cancel _ _ (HA.denote r (HA.lower l))
      ((HA.both (Eq.refl (HA.denote r a)) e).trans (HA.ring r _ _ h :)))

theorem HA.succ_le_of_lt (x y : Nat) (h : x < y) : Nat.succ x ≤ y := h

theorem HA.zero_or_succ (x : Nat) : x = 0 ∨ ∃ y, x = Nat.succ y :=
  HA.induction (fun x => x = 0 ∨ ∃ y, x = Nat.succ y) (Or.inl (Eq.refl 0))
    (fun x _ => Or.inr (Exists.intro x (Eq.refl _))) x

theorem HA.eq_or_lt (x y : Nat) (h : Nat.le x y) : x = y ∨ Nat.lt x y :=
  @Nat.le.rec x (fun y _ => x = y ∨ Nat.lt x y) (Or.inl (Eq.refl x))
    (@fun y p _ => Or.inr (HA.le_unfold x y p)) y h

theorem HA.le_or_gt (x y : Nat) : x ≤ y ∨ y < x :=
  HA.induction (fun x => Nat.le x y ∨ Nat.lt y x)
    (Or.inl (HA.induction (Nat.le 0) Nat.le.refl (fun _ ih => Nat.le.step ih) y))
    (fun x ih => HA.or_e _ _ _ ih
      (fun h => HA.or_e _ _ _ (HA.eq_or_lt x y h)
        (fun e => Or.inr (HA.rewrite (fun z => Nat.lt z (Nat.succ x)) x y e Nat.le.refl)) Or.inl)
      (fun h => Or.inr (Nat.le.step h))) x

theorem HA.eq_or_apart (x y : Nat) : x = y ∨ x < y ∨ y < x :=
  HA.or_e _ _ _ (HA.le_or_gt x y)
    (fun h => HA.or_e _ _ _ (HA.eq_or_lt x y h) Or.inl (fun g => Or.inr (Or.inl g)))
    (fun h => Or.inr (Or.inr h))

theorem HA.le_elim (x y : Nat) (h : x ≤ y) : ∃ d, y = x + d := HA.gap x y h

theorem HA.le_add (a b c d : Nat) (p : a ≤ b) (q : c ≤ d) : a + c ≤ b + d :=
  HA.ex_e _ _ (HA.gap a b p) (fun y e => HA.ex_e _ _ (HA.gap c d q) (fun z g =>
    HA.of_gap (a + c) (y + z) (b + d) ((HA.both e g).trans (HA.shuffle a y c z)).symm))

theorem HA.le_mul (a b k : Nat) (p : a ≤ b) : k * a ≤ k * b :=
  HA.ex_e _ _ (HA.gap a b p) (fun y e =>
    HA.of_gap (k * a) (k * y) (k * b) ((HA.mul_add k a y).trans (congrArg (Nat.mul k) e.symm)))
