Require Import List Arith.
Import ListNotations.

(* The constructors are in another order, and only one has its type implicit. *)
Inductive bin (A : Type) := Fork (l : bin A) (x : A) (r : bin A) | Tip.
Arguments Tip {A}.
Inductive light := blue | red | green.

Fixpoint flip {A} (t : bin A) : bin A :=
  match t with Tip => Tip | Fork _ l x r => Fork _ (flip r) x (flip l) end.
Fixpoint count A (t : bin A) : nat :=
  match t with Tip => 0 | Fork _ l _ r => S (count A l + count A r) end.
Fixpoint items {A} (t : bin A) : list A :=
  match t with Tip => [] | Fork _ l x r => items l ++ x :: items r end.
Fixpoint ins (a : nat) (l : list nat) :=
  match l with [] => [a] | x :: xs => if a <=? x then a :: l else x :: ins a xs end.
Definition twice n := 2 * n.
Definition after c := match c with red => green | green => blue | blue => red end.
Definition tiny n := n <= 9.
Inductive Even : nat -> Prop := Two n : Even n -> Even (S (S n)) | Zero : Even 0.

(* None of these may reach a statement. *)
Definition app := 3.
Definition nil := 4.
Notation "x = y" := True (only parsing) : type_scope.
