module
public import Unravel.Prelude.Definitions

/-! The rules at any type, and decidable equality. -/

@[expose] public section
namespace UnravelTactic

theorem HA.eq_r_of (A : Sort _) (t : A) : t = t := Eq.refl t

theorem HA.ex_i_of (A : Sort _) (P : A → Prop) (t : A) (h : P t) : ∃ x, P x :=
  Exists.intro t h

theorem HA.ex_e_of (A : Sort _) (P : A → Prop) (C : Prop) (h : ∃ x, P x)
    (f : ∀ x, P x → C) : C :=
  @Exists.rec A P (fun _ => C) f h

theorem HA.rewrite_of (A : Sort _) (P : A → Prop) (s t : A) (e : s = t) (h : P s) : P t :=
  @Eq.rec A s (fun x _ => P x) h t e

theorem HA.rewrite_back_of (A : Sort _) (P : A → Prop) (s t : A) (e : s = t) : P t → P s :=
  HA.rewrite_of A (fun x => P x → P s) s t e (fun h => h)

def HA.Decision (A : Prop) : Type := Decidable A

abbrev HA.affirmed (A : Prop) (a : A) : HA.Decision A := Decidable.isTrue a

abbrev HA.refused (A : Prop) (k : ¬A) : HA.Decision A := Decidable.isFalse k

abbrev HA.only_if (A B : Prop) (d : HA.Decision A) (needed : B → A)
    (rest : A → HA.Decision B) : HA.Decision B :=
  match d with
  | Decidable.isTrue a => rest a
  | Decidable.isFalse k => Decidable.isFalse (fun b => k (needed b))

abbrev HA.number_equality : DecidableEq Nat := Nat.decEq

def HA.is_equal (A : Sort _) (d : DecidableEq A) (s t : A) : Bool :=
  @Decidable.decide (s = t) (d s t)

theorem HA.tells_equal (A : Sort _) (d : DecidableEq A) (s t : A) :
    HA.tells (HA.is_equal A d s t) (s = t) :=
  And.intro (@of_decide_eq_true (s = t) (d s t)) (@of_decide_eq_false (s = t) (d s t))
