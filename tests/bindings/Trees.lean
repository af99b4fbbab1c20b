inductive Bin (α : Type u) | fork (l : Bin α) (x : α) (r : Bin α) | tip
inductive Light | blue | red | green
def Bin.flip : Bin α → Bin α | .tip => .tip | .fork l x r => .fork r.flip x l.flip
def Bin.count : Bin α → Nat | .tip => 0 | .fork l _ r => l.count + r.count + 1
def Bin.items : Bin α → List α | .tip => [] | .fork l x r => l.items ++ x :: r.items
def ins (a : Nat) : List Nat → List Nat | [] => [a] | l@(x :: xs) => if a ≤ x then a :: l else x :: ins a xs
def twice (n : Nat) := 2 * n
def after : Light → Light | .red => .green | .green => .blue | .blue => .red
def euclid (a b : Nat) : Nat := if _h : b = 0 then a else euclid b (a % b)
termination_by b
decreasing_by exact Nat.mod_lt _ (by omega)
def Tiny (n : Nat) := n ≤ 9
def Has (x : α) (xs : List α) := x ∈ xs
inductive Even : Nat → Prop | two : Even n → Even (n + 2) | zero : Even 0
