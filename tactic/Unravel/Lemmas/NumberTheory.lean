module

/-!
The definitions of the program's library of number theory, word for word. A proof that draws on that
library is a proof about these.
-/

@[expose] public section
namespace UnravelTactic.NumberTheory

def library_prime (p : Nat) : Prop := 1 < p ∧ ∀ d, d ∣ p → d = 1 ∨ d = p

def library_factorial : Nat → Nat
  | 0 => 1
  | n + 1 => library_factorial n * Nat.succ n

def library_has_factor (n m : Nat) : Prop := ∃ d, d < m ∧ 1 < d ∧ d ∣ n

def library_has_no_factor (n m : Nat) : Prop := ∀ d, d < m → 1 < d → ¬d ∣ n

def library_gcd (a b : Nat) : Nat := if b = 0 then a else library_gcd b (a % b)
termination_by b
decreasing_by exact Nat.mod_lt a (by omega)

def library_coprime (a b : Nat) : Prop := library_gcd a b = 1

def library_lcm (a b : Nat) : Nat := a * b / library_gcd a b

def library_choose : Nat → Nat → Nat
  | _, 0 => 1
  | 0, _ + 1 => 0
  | n + 1, k + 1 => library_choose n k + library_choose n (k + 1)

def library_row : Nat → Nat → Nat
  | _, 0 => 0
  | n, k + 1 => library_row n k + library_choose n k

def library_expansion : Nat → Nat → Nat → Nat
  | _, _, 0 => 1
  | x, n, k + 1 => library_expansion x n k + library_choose n (k + 1) * x ^ (k + 1)

def library_fibonacci : Nat → Nat
  | 0 => 0
  | 1 => 1
  | n + 2 => library_fibonacci (n + 1) + library_fibonacci n

/-- As a fact, it brings each of them into a problem. -/
theorem library_symbols (n : Nat) (_ : library_prime n) (_ : library_has_factor n n)
    (_ : library_has_no_factor n n) (_ : library_coprime n n) :
    0 ≤ library_factorial n + library_lcm n n + library_row n n + library_expansion n n n + library_fibonacci n :=
  Nat.zero_le _

end UnravelTactic.NumberTheory
