-- Mutual and nested types, small languages, and inductive relations.
import Unravel

inductive Rose (α : Type u) | node (value : α) (children : List (Rose α))
def Rose.size {α} : Rose α → Nat | .node _ ts => 1 + (ts.map Rose.size).sum
def Rose.values {α} : Rose α → List α | .node a ts => a :: ts.flatMap Rose.values
mutual
def Rose.mirror {α} : Rose α → Rose α | .node a ts => .node a (mirrorAll ts)
def mirrorAll {α} : List (Rose α) → List (Rose α) | [] => [] | t :: ts => mirrorAll ts ++ [t.mirror]
end

mutual
inductive Tree | node (label : Nat) (below : Forest)
inductive Forest | nil | cons (first : Tree) (rest : Forest)
end
mutual
def Tree.count : Tree → Nat | .node _ f => f.count + 1
def Forest.count : Forest → Nat | .nil => 0 | .cons t f => t.count + f.count
end
mutual
def Tree.labels : Tree → List Nat | .node n f => n :: f.labels
def Forest.labels : Forest → List Nat | .nil => [] | .cons t f => t.labels ++ f.labels
end

inductive Search (β : Type v) | leaf | node (l : Search β) (key : Nat) (value : β) (r : Search β)
def Search.find? {β} (t : Search β) (k : Nat) : Option β :=
  match t with
  | .leaf => none
  | .node l key v r => match compare k key with | .lt => l.find? k | .eq => some v | .gt => r.find? k
def Search.insert {β} (t : Search β) (k : Nat) (v : β) : Search β :=
  match t with
  | .leaf => .node .leaf k v .leaf
  | .node l key w r =>
    if k < key then .node (l.insert k v) key w r else if key < k then .node l key w (r.insert k v) else .node l k v r
inductive Search.All {β} (P : Nat → Prop) : Search β → Prop
  | leaf : All P .leaf
  | node : All P l → P k → All P r → All P (.node l k v r)

inductive Term | const (n : Nat) | var (name : String) | plus (a b : Term) | div (a b : Term)
def Term.eval (env : String → Nat) : Term → Option Nat
  | .const n => some n
  | .var x => some (env x)
  | .plus a b => do return (← a.eval env) + (← b.eval env)
  | .div a b => match a.eval env, b.eval env with
    | some m, some (n + 1) => some (m / (n + 1))
    | _, _ => none
def Term.simplify : Term → Term
  | .plus (.const 0) b => b.simplify
  | .plus a b => .plus a.simplify b.simplify
  | t => t
def Term.hasDiv : Term → Bool | .div .. => true | .plus a b => a.hasDiv || b.hasDiv | _ => false

inductive Formula | atom (n : Nat) | not (p : Formula) | and (p q : Formula) | or (p q : Formula)
def Formula.holds (v : Nat → Bool) : Formula → Bool
  | .atom n => v n | .not p => !p.holds v | .and p q => p.holds v && q.holds v | .or p q => p.holds v || q.holds v
def Formula.normal (negated : Bool) : Formula → Formula
  | .atom n => if negated then .not (.atom n) else .atom n
  | .not p => p.normal !negated
  | .and p q => if negated then .or (p.normal true) (q.normal true) else .and (p.normal false) (q.normal false)
  | .or p q => if negated then .and (p.normal true) (q.normal true) else .or (p.normal false) (q.normal false)

inductive Star {α} (R : α → α → Prop) : α → α → Prop
  | refl (a) : Star R a a
  | step : R a b → Star R b c → Star R a c
inductive Subseq {α} : List α → List α → Prop
  | nil : Subseq [] []
  | skip (a) : Subseq xs ys → Subseq xs (a :: ys)
  | keep (a) : Subseq xs ys → Subseq (a :: xs) (a :: ys)
inductive Palindrome {α} : List α → Prop
  | nil : Palindrome []
  | single (a) : Palindrome [a]
  | sandwich (a) : Palindrome xs → Palindrome ([a] ++ xs ++ [a])
mutual
inductive Even : Nat → Prop | zero : Even 0 | succ : Odd n → Even (n + 1)
inductive Odd : Nat → Prop | succ : Even n → Odd (n + 1)
end
inductive Sum' | num (n : Int) | add (a b : Sum')
def Sum'.value : Sum' → Int | .num n => n | .add a b => a.value + b.value
inductive Evaluates : Sum' → Int → Prop
  | num (n) : Evaluates (.num n) n
  | add : Evaluates a m → Evaluates b n → Evaluates (.add a b) (m + n)
inductive Step : Sum' → Sum' → Prop
  | here : Step (.add (.num m) (.num n)) (.num (m + n))
  | left : Step a a' → Step (.add a b) (.add a' b)
  | right : Step b b' → Step (.add a b) (.add a b')

theorem length_values {α} (t : Rose α) : t.values.length = t.size := by unravel
theorem size_mirror {α} (t : Rose α) : t.mirror.size = t.size := by unravel
theorem mirror_mirror {α} (t : Rose α) : t.mirror.mirror = t := by unravel
theorem length_labels (t : Tree) : t.labels.length = t.count := by unravel
theorem find_insert {β} (t : Search β) (k : Nat) (v : β) : (t.insert k v).find? k = some v := by unravel
theorem find_other {β} (t : Search β) (j k : Nat) (v : β) (h : j ≠ k) : (t.insert k v).find? j = t.find? j := by unravel
theorem all_insert {β} (P : Nat → Prop) (t : Search β) (k : Nat) (v : β) (all : t.All P) (new : P k) :
    (t.insert k v).All P := by unravel
theorem eval_simplify (env : String → Nat) (t : Term) : t.simplify.eval env = t.eval env := by unravel
theorem eval_total (env : String → Nat) (t : Term) (h : t.hasDiv = false) : (t.eval env).isSome := by unravel
theorem holds_normal (v : Nat → Bool) (p : Formula) : (p.normal false).holds v = p.holds v := by unravel
theorem Star.trans {α} {R : α → α → Prop} {a b c : α} (first : Star R a b) (second : Star R b c) :
    Star R a c := by unravel
theorem Subseq.refl {α} (xs : List α) : Subseq xs xs := by unravel
theorem Subseq.length_le {α} {xs ys : List α} (h : Subseq xs ys) : xs.length ≤ ys.length := by unravel
theorem Subseq.filter {α} (p : α → Bool) (xs : List α) : Subseq (xs.filter p) xs := by unravel
theorem Subseq.mem {α} {xs ys : List α} {a : α} (h : Subseq xs ys) (m : a ∈ xs) : a ∈ ys := by unravel
theorem Palindrome.reverse {α} {xs : List α} (h : Palindrome xs) : xs.reverse = xs := by unravel
theorem Even.mod {n : Nat} (h : Even n) : n % 2 = 0 := by unravel
theorem even_or_odd (n : Nat) : Even n ∨ Odd n := by unravel
theorem Evaluates.value {e : Sum'} {n : Int} (h : Evaluates e n) : e.value = n := by unravel
theorem evaluates (e : Sum') : Evaluates e e.value := by unravel
theorem steps_keep {a b : Sum'} (h : Star Step a b) : a.value = b.value := by unravel
theorem sublist_sum {xs ys : List Nat} (h : xs.Sublist ys) : xs.sum ≤ ys.sum := by unravel
