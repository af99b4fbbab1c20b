-- Goals with `do`, witnesses, literals, invariants, and functions that are passed on.
import Unravel

def sumAll : List (Option Nat) → Option Nat
  | [] => pure 0
  | o :: r => do let x ← o; let s ← sumAll r; pure (x + s)
theorem sumAll_some (xs : List Nat) : sumAll (xs.map some) = some xs.sum := by unravel

def countEven (xs : List Nat) : Nat := Id.run do
  let mut count := 0
  for x in xs do
    if x % 2 == 0 then count := count + 1
  return count
theorem countEven_eq (xs : List Nat) : countEven xs = (xs.filter (· % 2 == 0)).length := by unravel

def triangle (n : Nat) : Nat := Id.run do
  let mut sum := 0
  for i in [0:n] do sum := sum + i
  return sum
theorem triangle_eq (n : Nat) : 2 * triangle (n + 1) = n * (n + 1) := by unravel

def hasZero (xs : Array Nat) : Bool := Id.run do
  for x in xs do if x = 0 then return true
  return false
theorem hasZero_iff (xs : Array Nat) : hasZero xs = true ↔ 0 ∈ xs.toList := by unravel

inductive Tree | leaf | node (left : Tree) (label : Nat) (right : Tree)
def Tree.size : Tree → Nat | .leaf => 0 | .node l _ r => l.size + r.size + 1
def Tree.number : Tree → StateM Nat Tree
  | .leaf => pure .leaf
  | .node l _ r => do let l ← l.number; let n ← get; set (n + 1); let r ← r.number; pure (.node l n r)
theorem number_counts (t : Tree) (n : Nat) : (t.number.run n).2 = n + t.size := by unravel

section
variable {α β : Type} (xs ys : List α) (a : α) (p : α → Bool) (i : Nat)

theorem has_a_last (h : xs ≠ []) : ∃ front last, xs = front ++ [last] := by unravel
theorem splits_at (h : a ∈ xs) : ∃ front back, xs = front ++ a :: back := by unravel
theorem has_a_place (h : a ∈ xs) : ∃ i : Nat, xs[i]? = some a := by unravel
theorem is_shorter (h : ∃ rest, xs ++ rest = ys) : xs.length ≤ ys.length := by unravel
theorem found_inside (h : xs.findIdx? p = some i) : i < xs.length := by unravel
theorem span_joins : (xs.span p).1 ++ (xs.span p).2 = xs := by unravel
theorem splitAt_joins : (xs.splitAt i).1 ++ (xs.splitAt i).2 = xs := by unravel
theorem takeWhile_prefix : xs.takeWhile p <+: xs := by unravel
theorem drop_suffix : xs.drop i <:+ xs := by unravel
theorem infix_shorter (h : xs <:+: ys) : xs.length ≤ ys.length := by unravel
theorem modify_keeps (f : α → α) : (xs.modify i f).length = xs.length := by unravel
theorem insertIdx_adds (h : i ≤ xs.length) : (xs.insertIdx i a).length = xs.length + 1 := by unravel

end

theorem mem_eraseDups (xs : List Nat) (a : Nat) : a ∈ xs.eraseDups ↔ a ∈ xs := by unravel
theorem perm_sum (xs ys : List Nat) (h : xs.Perm ys) : xs.sum = ys.sum := by unravel

inductive Term | var (x : String) | lit (n : Int) | plus (a b : Term) | bind (x : String) (a b : Term)
def Term.eval (env : String → Int) : Term → Int
  | .var x => env x
  | .lit n => n
  | .plus a b => a.eval env + b.eval env
  | .bind x a b => b.eval fun y => if y = x then a.eval env else env y
def Term.swap : Term → Term | .plus a b => .plus b.swap a.swap | .bind x a b => .bind x a.swap b.swap | t => t
theorem eval_swap (t : Term) (env : String → Int) : t.swap.eval env = t.eval env := by unravel
theorem eval_other (env : String → Int) (t : Term) : (Term.bind "x" t (.var "y")).eval env = env "y" := by unravel

theorem letters_apart (s : List Char) : s.count 'a' + s.count 'b' ≤ s.length := by unravel
theorem digits_small (xs : List (Fin 5)) : (xs.map (·.val)).sum ≤ 4 * xs.length := by unravel

structure Ascending where
  items : List Nat
  ascends : items.Pairwise (· ≤ ·)
theorem filter_ascends (s : Ascending) (p : Nat → Bool) : (s.items.filter p).Pairwise (· ≤ ·) := by unravel

-- Each round has another predicate, which is no value. So the definitions must stop somewhere.
def Later (P : Nat → Prop) : Nat → Prop | 0 => P 0 | n + 1 => Later (fun k => P (k + 1)) n
theorem later_one (P : Nat → Prop) (h : P 1) : Later P 1 := by unravel
