module

/-!
What leads from a proposition to the few connectives that the program has, and from one spelling of
a term to another that it can read.
-/

public section
namespace UnravelTactic.Connectives

universe u v
variable {α : Sort u} {p q p' q' : Prop} {a b : Bool}

/-! ### Parts of a formula -/

/-- The conclusion may use the proof of the premise, if what it is equivalent to does not. -/
theorem implies_congr {q : p → Prop} (premise : p ↔ p') (conclusion : ∀ h, q h ↔ q') :
    (∀ h, q h) ↔ (p' → q') :=
  ⟨fun f h => (conclusion _).mp (f (premise.mpr h)), fun f h => (conclusion h).mpr (f (premise.mp h))⟩

/-- Any proposition is a test, if nothing need compute it. -/
theorem as_test (p : Prop) : p ↔ @decide p (Classical.propDecidable p) = true :=
  (@decide_eq_true_iff p (Classical.propDecidable p)).symm

/-- A `Bool` as a value, from the formula that it is true. -/
theorem as_choice (a : Bool) : a = if a = true then true else false := by cases a <;> rfl

/-! ### Formulas, each with a simpler one -/

theorem truth : True ↔ (False → False) := by simp
theorem equivalence : (p ↔ q) ↔ (p → q) ∧ (q → p) := iff_iff_implies_and_implies
theorem same_truth : (p = q) ↔ (p ↔ q) := eq_iff_iff
theorem same_values {β : Sort v} {f g : α → β} : f = g ↔ ∀ x, f x = g x := funext_iff

theorem choice [Decidable p] {yes : p → Prop} {no : ¬p → Prop} :
    dite p yes no ↔ (∀ h, yes h) ∧ (∀ h, no h) := by
  by_cases h : p <;> simp [h]

theorem plain_choice [Decidable p] : ite p q q' ↔ (p → q) ∧ (¬p → q') := choice

theorem true_is_true : true = true ↔ True := by simp
theorem false_is_true : false = true ↔ False := by simp
theorem and_is_true : (a && b) = true ↔ a = true ∧ b = true := by simp
theorem or_is_true : (a || b) = true ↔ a = true ∨ b = true := by simp
theorem not_is_true : (!a) = true ↔ ¬a = true := by simp
theorem decided {inst : Decidable p} : @decide p inst = true ↔ p := by simp

theorem choice_is_true {inst : Decidable p} {yes : p → Bool} {no : ¬p → Bool} :
    @dite _ p inst yes no = true ↔ (∀ h, yes h = true) ∧ (∀ h, no h = true) := by
  by_cases h : p <;> simp [h]

theorem plain_choice_is_true {inst : Decidable p} :
    @ite _ p inst a b = true ↔ (p → a = true) ∧ (¬p → b = true) := choice_is_true

theorem equal_is_true {α : Type u} {inst : BEq α} [LawfulBEq α] {x y : α} :
    (x == y) = true ↔ x = y := beq_iff_eq

theorem unequal_is_true {α : Type u} {inst : BEq α} {x y : α} :
    (x != y) = true ↔ ¬(x == y) = true := not_is_true

theorem nat_equal_is_true {m n : Nat} : Nat.beq m n = true ↔ m = n := by simp
theorem at_most_is_true {m n : Nat} : Nat.ble m n = true ↔ m ≤ n := by simp
theorem less_is_true {m n : Nat} : Nat.blt m n = true ↔ m < n := by simp

theorem is_false : a = false ↔ ¬a = true := by simp
theorem same_test : a = b ↔ (a = true ↔ b = true) := Bool.eq_iff_iff

/-! ### Terms, each with one that has no cast, no proof and no choice but `if` -/

theorem cond_eq {x y : α} : cond a x y = if a = true then x else y := by cases a <;> rfl

theorem bool_cases {x y : α} :
    Bool.casesOn (motive := fun _ => α) a y x = if a = true then x else y := by cases a <;> rfl

theorem decision_cases {inst : Decidable p} {yes : p → α} {no : ¬p → α} :
    Decidable.casesOn (motive := fun _ => α) inst no yes = dite p yes no := by cases inst <;> rfl

theorem int_cases {i : Int} {above below : Nat → α} :
    Int.casesOn (motive := fun _ => α) i above below =
      if 0 ≤ i then above i.toNat else below (-i - 1).toNat := by
  cases i with
  | ofNat n => simp
  | negSucc n => rw [if_neg (by omega), show (-Int.negSucc n - 1).toNat = n by omega]

theorem plain_cast {β : Sort v} {x y : β} {value : α} {h : x = y} :
    Eq.ndrec (motive := fun _ => α) value h = value := by cases h; rfl

end UnravelTactic.Connectives
