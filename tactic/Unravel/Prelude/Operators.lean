module
public import Unravel.Prelude.Rules

/-! The laws of `-`, `/`, `%` and `^` on the naturals. -/

@[expose] public section
namespace UnravelTactic

theorem HA.sub_succ (s t : Nat) : Nat.sub (Nat.succ s) (Nat.succ t) = Nat.sub s t :=
  HA.induction (fun t => Nat.sub (Nat.succ s) (Nat.succ t) = Nat.sub s t) (Eq.refl s)
    (fun _ ih => congrArg Nat.pred ih) t

theorem HA.sub_added (s t : Nat) : Nat.sub (Nat.add s t) t = s :=
  HA.induction (fun t => Nat.sub (Nat.add s t) t = s) (Eq.refl s)
    (fun t ih => Eq.trans (HA.sub_succ (Nat.add s t) t) ih) t

theorem HA.sub_more (s t : Nat) : Nat.sub s (Nat.add s t) = 0 :=
  HA.induction (fun t => Nat.sub s (Nat.add s t) = 0)
    (HA.induction (fun s => Nat.sub s s = 0) (Eq.refl 0)
      (fun s ih => Eq.trans (HA.sub_succ s s) ih) s)
    (fun _ ih => congrArg Nat.pred ih) t

theorem HA.div_zero (s _t : Nat) : Nat.div s 0 = 0 := Nat.div_zero s

theorem HA.division (s t : Nat) : s = Nat.add (Nat.mul t (Nat.div s t)) (Nat.mod s t) :=
  Eq.symm (Nat.div_add_mod s t)

theorem HA.mod_below (s t : Nat) : Nat.lt (Nat.mod s (Nat.succ t)) (Nat.succ t) :=
  Nat.mod_lt s (Nat.zero_lt_succ t)

theorem HA.pow_zero (s _t : Nat) : Nat.pow s 0 = 1 := Eq.refl 1

theorem HA.pow_succ (s t : Nat) : Nat.pow s (Nat.succ t) = Nat.mul (Nat.pow s t) s :=
  Eq.refl _
