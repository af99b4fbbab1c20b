Require Import List Arith ZArith Recdef.
Import ListNotations.

Function euclid (a b : nat) {measure (fun x => x) b} : nat := if b =? 0 then a else euclid b (a mod b).
Proof. intros a b H. apply Nat.mod_upper_bound. now apply Nat.eqb_neq. Defined.

Inductive rose (A : Type) := Rose (x : A) (kids : list (rose A)).
Inductive expr := Num (z : Z) | Add (a b : expr) | Blk (c : cmd) with cmd := Ret (e : expr) | Skip.
Record point := mk { px : nat; py : nat }.

Fixpoint eval e : Z := match e with Num z => z | Add a b => (eval a + eval b)%Z | Blk c => run c end
with run c : Z := match c with Ret e => eval e | Skip => 0%Z end.
Definition swap p := {| px := py p; py := px p |}.
Fixpoint evenb n := match n with 0 => true | S m => negb (evenb m) end.
Fixpoint sorted (l : list nat) : Prop :=
  match l with [] => True | x :: r => match r with [] => True | y :: _ => x <= y /\ sorted r end end.
Fixpoint qrev {A} (l acc : list A) := match l with [] => acc | x :: r => qrev r (x :: acc) end.
