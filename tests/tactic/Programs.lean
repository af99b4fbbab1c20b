-- Structures, helpers, conditions with proofs, and patterns that overlap.
import Unravel

def fact : Nat → Nat | 0 => 1 | n + 1 => (n + 1) * fact n
def factorial (n : Nat) : Nat := go n 1 where
  go : Nat → Nat → Nat | 0, acc => acc | k + 1, acc => go k (acc * (k + 1))
def reversed {α} (xs : List α) : List α :=
  let rec loop : List α → List α → List α | [], done => done | x :: rest, done => loop rest (x :: done)
  loop xs []
def digits (n : Nat) : List Nat := if h : n = 0 then [] else n % 10 :: digits (n / 10)
decreasing_by omega
def ofDigits : List Nat → Nat | [] => 0 | d :: ds => d + 10 * ofDigits ds
def upTo (i n : Nat) : List Nat := if _h : i < n then i :: upTo (i + 1) n else []
def parity : Nat → Bool | 0 => false | 1 => true | n + 2 => parity n
def small : Nat → Bool | 0 => true | 7 => true | _ => false
def sign : Int → Int | 0 => 0 | .ofNat _ => 1 | _ => -1
def cps : Nat → (Nat → Nat) → Nat | 0, k => k 1 | n + 1, k => cps n fun r => k ((n + 1) * r)
def iterate {α : Sort u} (f : α → α) : Nat → α → α | 0, a => a | n + 1, a => iterate f n (f a)
def fibPair : Nat → Nat × Nat | 0 => (0, 1) | n + 1 => let (a, b) := fibPair n; (b, a + b)
def fib : Nat → Nat | 0 => 0 | 1 => 1 | n + 2 => fib n + fib (n + 1)

structure Queue (α : Type u) where
  front : List α
  back : List α
def Queue.toList {α} (q : Queue α) : List α := q.front ++ q.back.reverse
def Queue.push {α} (q : Queue α) (a : α) : Queue α := { q with back := a :: q.back }
def Queue.pushAll {α} (q : Queue α) : List α → Queue α | [] => q | a :: rest => (q.push a).pushAll rest

structure Account where
  balance : Int
  operations : Nat
inductive Operation | deposit (amount : Nat) | withdraw (amount : Nat) | audit
def Account.apply (a : Account) : Operation → Account
  | .deposit n => { balance := a.balance + n, operations := a.operations + 1 }
  | .withdraw n => if n ≤ a.balance then ⟨a.balance - n, a.operations + 1⟩ else a
  | _ => a

inductive Colour | red | green | blue deriving DecidableEq
def Colour.next : Colour → Colour | .red => .green | .green => .blue | .blue => .red

inductive Peano | zero | succ (n : Peano)
def Peano.add : Peano → Peano → Peano | m, .zero => m | m, .succ n => .succ (m.add n)
instance : Add Peano := ⟨Peano.add⟩

def insertBy {α} [LE α] [DecidableLE α] (a : α) : List α → List α
  | [] => [a]
  | x :: xs => if a ≤ x then a :: x :: xs else x :: insertBy a xs
def sortBy {α} [LE α] [DecidableLE α] (xs : List α) : List α := xs.foldr insertBy []
def quick : List Nat → List Nat
  | [] => []
  | p :: xs => quick (xs.filter (· < p)) ++ p :: quick (xs.filter (p ≤ ·))
termination_by xs => xs.length
decreasing_by all_goals (simp; grind)

theorem factorial_eq (n : Nat) : factorial n = fact n := by unravel
theorem reversed_eq {α} (xs : List α) : reversed xs = xs.reverse := by unravel
theorem ofDigits_digits (n : Nat) : ofDigits (digits n) = n := by unravel
theorem digits_small (n d : Nat) (h : d ∈ digits n) : d < 10 := by unravel
theorem length_upTo (i n : Nat) : (upTo i n).length = n - i := by unravel
theorem parity_eq (n : Nat) : parity n = (n % 2 == 1) := by unravel
theorem small_le (n : Nat) (h : small n) : n ≤ 7 := by unravel
theorem sign_mul (i : Int) : sign i * i = i.natAbs := by unravel
theorem cps_eq (n : Nat) (k : Nat → Nat) : cps n k = k (fact n) := by unravel
theorem iterate_add {α : Sort u} (f : α → α) (m n : Nat) (a : α) :
    iterate f (m + n) a = iterate f n (iterate f m a) := by unravel
theorem iterate_step (n a : Nat) : iterate (· + 2) n a = a + 2 * n := by unravel
theorem fibPair_eq (n : Nat) : fibPair n = (fib n, fib (n + 1)) := by unravel
theorem toList_pushAll {α} (q : Queue α) (xs : List α) : (q.pushAll xs).toList = q.toList ++ xs := by unravel
theorem never_overdrawn (a : Account) (os : List Operation) (h : 0 ≤ a.balance) :
    0 ≤ (os.foldl Account.apply a).balance := by unravel
theorem counted (a : Account) (os : List Operation) :
    (os.foldl Account.apply a).operations ≤ a.operations + os.length := by unravel
theorem next_thrice (n : Nat) (c : Colour) : iterate Colour.next (3 * n) c = c := by unravel
theorem Peano.add_comm (m n : Peano) : m + n = n + m := by unravel
theorem length_sortBy {α} [LE α] [DecidableLE α] (xs : List α) : (sortBy xs).length = xs.length := by unravel
theorem mem_sortBy {α} [LE α] [DecidableLE α] (a : α) (xs : List α) : a ∈ sortBy xs ↔ a ∈ xs := by unravel
theorem length_quick (xs : List Nat) : (quick xs).length = xs.length := by unravel
theorem gcd_dvd (a b : Nat) : Nat.gcd a b ∣ a ∧ Nat.gcd a b ∣ b := by unravel
theorem fact_positive : ∀ n, fact n > 0 := by unravel
theorem cps_ext (n : Nat) : cps n = fun k => k (fact n) := by unravel
