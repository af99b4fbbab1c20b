-- Goals in the middle of a proof, with locals and hypotheses that the program cannot read.
import Unravel

def rev {α} : List α → List α | [] => [] | x :: xs => rev xs ++ [x]
def sumTo : Nat → Nat | 0 => 0 | n + 1 => sumTo n + (n + 1)
opaque secret : Nat → Nat
@[irreducible] def twice (n : Nat) : Nat := n + n
theorem twice_eq (n : Nat) : twice n = 2 * n := by unfold twice; omega

theorem with_local_definition (n : Nat) : 2 * sumTo (n + 1) = (n + 1) * (n + 2) := by
  let m := n + 1
  let f := fun k => 2 * sumTo k
  show f m = m * (m + 1)
  unravel
theorem with_unreadable_hypotheses (xs : List Nat) (i : Fin xs.length) (s : Float) (_ : s < 1.5)
    (_ : ∀ (γ : Type) (g : γ → γ), g = g) (_ : xs[i] = 3) (_ : HEq i i) : rev (rev xs) = xs := by unravel
theorem with_dependent_types (n : Nat) (v : Vector Nat n) (_ : n > 3) : rev (rev v.toList) = v.toList := by unravel
theorem at_an_opaque_term (n : Nat) : 2 * sumTo (secret n) = secret n * (secret n + 1) := by unravel
theorem in_a_case (xs ys : List Nat) (h : rev xs = ys) : xs = rev ys ∧ xs.length = ys.length := by
  have same : xs = rev ys := by unravel
  constructor <;> unravel
theorem after_an_induction (n : Nat) : ∃ k, sumTo n = k ∧ n ≤ k := by
  induction n with
  | zero => exact ⟨0, rfl, Nat.le_refl _⟩
  | succ n ih => obtain ⟨k, _, _⟩ := ih; refine ⟨_, rfl, ?_⟩; unravel
theorem by_hypotheses (f : Nat → Nat) (zero : f 0 = 1) (step : ∀ n, f (n + 1) = 2 * f n) (n : Nat) :
    f n = 2 ^ n := by unravel
theorem at_any_predicate (P : Nat → Prop) (zero : P 0) (one : P 1) (step : ∀ n, P n → P (n + 2)) :
    ∀ n, P n := by unravel
theorem by_associativity {α : Type u} (op : α → α → α) (assoc : ∀ a b c, op (op a b) c = op a (op b c))
    (a b : α) (xs : List α) : xs.foldl op (op a b) = op a (xs.foldl op b) := by unravel
theorem with_a_fact (xs : List Nat) : (xs.map twice).sum = 2 * xs.sum := by unravel [twice_eq]
theorem with_a_generic_fact (xs : List Int) : (rev xs.mergeSort).length = xs.length := by
  unravel (timeout := 30) [List.length_mergeSort]
theorem with_irrelevant_hypotheses (a b : Nat) (xs ys : List Nat) (_ : a < b) (_ : ys.length = b) (_ : a ∈ xs) :
    rev (rev xs) = xs := by unravel
theorem by_contradiction (n : Nat) : ¬sumTo n < n := by unravel
theorem with_a_choice (xs : List Nat) : (if xs.isEmpty then 0 else (rev xs).length) = xs.length := by unravel
theorem with_a_match (xs : List Nat) : match rev xs with | [] => xs = [] | y :: _ => y ∈ xs := by unravel
theorem of_an_empty_type (xs : List Empty) : rev (rev xs) = xs := by unravel
def reversedTwice (xs : List Nat) : { ys : List Nat // ys = xs } := ⟨rev (rev xs), by unravel⟩
example (p q : Prop) (hp : p) (hq : p → q) : q := by unravel
example : sumTo 100 = 5050 := by unravel
