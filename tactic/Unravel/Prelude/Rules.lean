module

/-! The rules of the kernel, and what leads from a statement as written to its meaning. -/

@[expose] public section
namespace UnravelTactic

theorem HA.eq_r (t : Nat) : t = t := Eq.refl t

theorem HA.absurd (C : Prop) (h : False) : C := @False.rec (fun _ => C) h

theorem HA.and_i (A B : Prop) (a : A) (b : B) : A ∧ B := And.intro a b

theorem HA.or_1 (A B : Prop) (a : A) : A ∨ B := Or.inl a

theorem HA.or_2 (A B : Prop) (b : B) : A ∨ B := Or.inr b

theorem HA.or_e (A B C : Prop) (h : A ∨ B) (f : A → C) (g : B → C) : C :=
  @Or.rec A B (fun _ => C) f g h

theorem HA.ex_i (P : Nat → Prop) (t : Nat) (h : P t) : ∃ x, P x := Exists.intro t h

theorem HA.ex_e (P : Nat → Prop) (C : Prop) (h : ∃ x, P x) (f : ∀ x, P x → C) : C :=
  @Exists.rec Nat P (fun _ => C) f h

theorem HA.rewrite (P : Nat → Prop) (s t : Nat) (e : s = t) (h : P s) : P t :=
  @Eq.rec Nat s (fun x _ => P x) h t e

theorem HA.rewrite_back (P : Nat → Prop) (s t : Nat) (e : s = t) : P t → P s :=
  HA.rewrite (fun x => P x → P s) s t e (fun h => h)

theorem HA.induction (P : Nat → Prop) (z : P 0) (s : ∀ x, P x → P (Nat.succ x)) (t : Nat) :
    P t :=
  @Nat.rec P z s t

theorem HA.zero_ne_succ (t : Nat) : ¬0 = Nat.succ t :=
  fun e => HA.rewrite (fun x => @Nat.rec (fun _ => Prop) True (fun _ _ => False) x) 0
    (Nat.succ t) e True.intro

theorem HA.succ_inj (s t : Nat) (e : Nat.succ s = Nat.succ t) : s = t :=
  HA.rewrite (fun x => s = Nat.pred x) (Nat.succ s) (Nat.succ t) e (Eq.refl s)

theorem HA.add_zero (s : Nat) : Nat.add s 0 = s := Eq.refl s

theorem HA.add_succ (s t : Nat) : Nat.add s (Nat.succ t) = Nat.succ (Nat.add s t) :=
  Eq.refl _

theorem HA.mul_zero (s : Nat) : Nat.mul s 0 = 0 := Eq.refl 0

theorem HA.mul_succ (s t : Nat) : Nat.mul s (Nat.succ t) = Nat.add (Nat.mul s t) s :=
  Eq.refl _

theorem HA.lt_unfold (x y : Nat) (h : Nat.lt x y) : ∃ z, y = Nat.add x (Nat.succ z) :=
  @Nat.le.rec (Nat.succ x) (fun y _ => ∃ z, y = Nat.add x (Nat.succ z)) (Exists.intro 0 (Eq.refl _))
    (@fun y _ ih => HA.ex_e _ _ ih (fun z e => Exists.intro (Nat.succ z)
      (HA.rewrite (fun w => Nat.succ y = Nat.succ w) _ _ e (Eq.refl _)))) y h

theorem HA.lt_fold (x y : Nat) (h : ∃ z, y = Nat.add x (Nat.succ z)) : Nat.lt x y :=
  HA.ex_e _ _ h (fun z e => HA.rewrite_back (Nat.lt x) _ _ e
    (HA.induction (fun z => Nat.lt x (Nat.add x (Nat.succ z))) Nat.le.refl
      (fun _ ih => Nat.le.step ih) z))

theorem HA.le_unfold (x y : Nat) (h : Nat.le x y) : Nat.lt x (Nat.succ y) :=
  @Nat.le.rec x (fun y _ => Nat.lt x (Nat.succ y)) Nat.le.refl (@fun _ _ ih => Nat.le.step ih) y h

theorem HA.le_fold (x y : Nat) (h : Nat.lt x (Nat.succ y)) : Nat.le x y :=
  @Nat.le.rec (Nat.succ x) (fun y _ => Nat.le x (Nat.pred y)) Nat.le.refl
    (@fun y _ => HA.induction (fun y => Nat.le x (Nat.pred y) → Nat.le x y) (fun ih => ih)
      (fun _ _ ih => Nat.le.step ih) y) (Nat.succ y) h

theorem HA.by_contradiction (A : Prop) (f : ¬A → A) : A :=
  HA.or_e _ _ A (Classical.em A) (fun a => a) f

theorem HA.or_else (A B : Prop) (f : ¬A → B) : A ∨ B :=
  HA.or_e _ _ (A ∨ B) (Classical.em A) Or.inl (fun k => Or.inr (f k))

theorem HA.meant {W : Prop} (M : Prop) (e : W ↔ M) : W → M := e.1

theorem HA.written {W : Prop} (M : Prop) (e : W ↔ M) : M → W := e.2

theorem HA.same {A : Prop} : A ↔ A := Iff.intro (fun a => a) (fun a => a)

theorem HA.true_congr : True ↔ (False → False) :=
  Iff.intro (fun _ h => h) (fun _ => True.intro)

theorem HA.and_congr {A B C D : Prop} (e : A ↔ C) (f : B ↔ D) : A ∧ B ↔ C ∧ D :=
  Iff.intro (fun h => And.intro (e.1 h.1) (f.1 h.2)) (fun h => And.intro (e.2 h.1) (f.2 h.2))

theorem HA.or_congr {A B C D : Prop} (e : A ↔ C) (f : B ↔ D) : A ∨ B ↔ C ∨ D :=
  Iff.intro (fun h => HA.or_e _ _ _ h (fun a => Or.inl (e.1 a)) (fun b => Or.inr (f.1 b)))
    (fun h => HA.or_e _ _ _ h (fun c => Or.inl (e.2 c)) (fun d => Or.inr (f.2 d)))

theorem HA.imp_congr {A B C D : Prop} (e : A ↔ C) (f : B ↔ D) : (A → B) ↔ (C → D) :=
  Iff.intro (fun h c => f.1 (h (e.2 c))) (fun h a => f.2 (h (e.1 a)))

theorem HA.iff_congr {A B C D : Prop} (e : A ↔ C) (f : B ↔ D) :
    (A ↔ B) ↔ (C → D) ∧ (D → C) :=
  Iff.intro (fun h => And.intro ((HA.imp_congr e f).1 h.1) ((HA.imp_congr f e).1 h.2))
    (fun h => Iff.intro ((HA.imp_congr e f).2 h.1) ((HA.imp_congr f e).2 h.2))

theorem HA.all_congr {A : Type} {P Q : A → Prop} (e : ∀ x, P x ↔ Q x) :
    (∀ x, P x) ↔ (∀ x, Q x) :=
  Iff.intro (fun h x => (e x).1 (h x)) (fun h x => (e x).2 (h x))

theorem HA.ex_congr {A : Type} {P Q : A → Prop} (e : ∀ x, P x ↔ Q x) :
    (∃ x, P x) ↔ (∃ x, Q x) :=
  Iff.intro (fun h => Exists.elim h (fun x p => Exists.intro x ((e x).1 p)))
    (fun h => Exists.elim h (fun x q => Exists.intro x ((e x).2 q)))
