inductive Rose (α : Type u) | rose (x : α) (kids : List (Rose α))
mutual
inductive Expr | num (z : Int) | add (a b : Expr) | blk (c : Cmd)
inductive Cmd | ret (e : Expr) | skip
end
mutual
def Expr.eval : Expr → Int | .num z => z | .add a b => a.eval + b.eval | .blk c => c.run
def Cmd.run : Cmd → Int | .ret e => e.eval | .skip => 0
end
structure Point where (x y : Nat)
def Point.swap (p : Point) : Point := { x := p.y, y := p.x }
def evenb : Nat → Bool | 0 => true | n + 1 => !evenb n
def Sorted : List Nat → Prop | [] | [_] => True | x :: y :: r => x ≤ y ∧ Sorted (y :: r)
def occ [DecidableEq α] (l : List α) (a : α) := l.count a
