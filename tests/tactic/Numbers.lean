import Unravel

def Prime (p : Nat) : Prop := 1 < p ∧ ∀ d, d ∣ p → d = 1 ∨ d = p
def fib : Nat → Nat | 0 => 0 | 1 => 1 | n + 2 => fib n + fib (n + 1)

theorem lowest_terms (n : Nat) : Nat.gcd (12 * n + 1) (30 * n + 2) = 1 := by unravel
theorem fermat (p a : Nat) (h : Prime p) : a ^ p % p = a % p := by unravel
theorem no_last_prime (n : Nat) : ∃ p, n < p ∧ Prime p := by unravel
theorem fib_divides (m n : Nat) (h : m ∣ n) : fib m ∣ fib n := by unravel
theorem congruent_powers (a b m : Int) (n : Nat) (h : a % m = b % m) : a ^ n % m = b ^ n % m := by unravel
