Definition HA.flip {a b : nat} (e : a = b) : b = a := eq_sym e.

Definition HA.link {a b c : nat} (e : a = b) (f : b = c) : a = c := eq_trans e f.

Definition HA.inside (f : nat -> nat) {a b : nat} (e : a = b) : f a = f b := HA.under f a b e.

Definition HA.both {a b c d : nat} (e : a = b) (f : c = d) : a + c = b + d :=
  HA.link (HA.inside (fun x => x + c) e) (HA.inside (Nat.add b) f).

Definition HA.add_assoc (a b c : nat) : a + b + c = a + (b + c) :=
  HA.induction (fun a => a + b + c = a + (b + c)) eq_refl (fun _ ih => HA.inside S ih) a.

Definition HA.add_comm (a b : nat) : a + b = b + a :=
  HA.induction (fun a => a + b = b + a) (HA.flip (HA.add_zero b))
    (fun a ih => HA.link (HA.inside S ih) (HA.flip (HA.add_succ b a))) a.

Definition HA.add_swap (a b c : nat) : a + (b + c) = b + (a + c) :=
  HA.induction (fun a => a + (b + c) = b + (a + c)) eq_refl
    (fun a ih => HA.link (HA.inside S ih) (HA.flip (HA.add_succ b (a + c)))) a.

Definition HA.shuffle (a b c d : nat) : a + b + (c + d) = a + c + (b + d) :=
  HA.induction (fun a => a + b + (c + d) = a + c + (b + d)) (HA.add_swap b c d)
    (fun _ ih => HA.inside S ih) a.

Definition HA.mul_add (a b c : nat) : a * (b + c) = a * b + a * c :=
  HA.induction (fun a => a * (b + c) = a * b + a * c) eq_refl
    (fun a ih => HA.link (HA.inside (Nat.add (b + c)) ih) (HA.shuffle b c (a * b) (a * c))) a.

Definition HA.add_mul (a b c : nat) : (a + b) * c = a * c + b * c :=
  HA.induction (fun a => (a + b) * c = a * c + b * c) eq_refl
    (fun a ih => HA.link (HA.inside (Nat.add c) ih) (HA.flip (HA.add_assoc c (a * c) (b * c)))) a.

Definition HA.mul_assoc (a b c : nat) : a * b * c = a * (b * c) :=
  HA.induction (fun a => a * b * c = a * (b * c)) eq_refl
    (fun a ih => HA.link (HA.add_mul b (a * b) c) (HA.inside (Nat.add (b * c)) ih)) a.

Definition HA.mul_comm (a b : nat) : a * b = b * a :=
  HA.induction (fun a => a * b = b * a) (HA.flip (HA.mul_zero b))
    (fun a ih => HA.link (HA.link (HA.inside (Nat.add b) ih) (HA.add_comm b (b * a)))
      (HA.flip (HA.mul_succ b a))) a.

Definition HA.sub_zero (s : nat) : s - 0 = s :=
  HA.induction (fun s => s - 0 = s) eq_refl (fun _ _ => eq_refl) s.

Definition HA.sub_added (s t : nat) : s + t - t = s :=
  HA.link (HA.inside (fun x => x - t) (HA.add_comm s t))
    (HA.induction (fun t => t + s - t = s) (HA.sub_zero s) (fun _ ih => ih) t).

Definition HA.sub_more (s t : nat) : s - (s + t) = 0 :=
  HA.induction (fun s => s - (s + t) = 0) eq_refl (fun _ ih => ih) s.

Definition HA.pow_zero (s t : nat) : Nat.pow s 0 = 1 := eq_refl.

Definition HA.pow_succ (s t : nat) : Nat.pow s (S t) = Nat.pow s t * s :=
  HA.mul_comm s (Nat.pow s t).

Definition HA.div_zero (s t : nat) : Nat.div s 0 = 0 := eq_refl.

Definition HA.divided (t n : nat) (p : nat * nat) : Prop :=
  exists r, t = r + snd p /\ n = S t * fst p + r.

Definition HA.dividing (t : nat) :
    forall s q u r, t = r + u -> HA.divided t (s + (S t * q + r)) (Nat.divmod s t q u) :=
  HA.induction (fun s => forall q u r, t = r + u ->
    HA.divided t (s + (S t * q + r)) (Nat.divmod s t q u))
    (fun q u r e => ex_intro _ r (conj e eq_refl))
    (fun s ih q => HA.induction (fun u => forall r, t = r + u ->
      HA.divided t (S s + (S t * q + r)) (Nat.divmod (S s) t q u))
      (fun r e => HA.rewrite (fun n => HA.divided t n (Nat.divmod s t (S q) t)) _ _
        (HA.link (HA.inside (Nat.add s) (HA.link (HA.link (HA.add_zero _) (HA.mul_succ (S t) q))
          (HA.link (HA.add_succ (S t * q) t)
            (HA.inside (fun x => S (S t * q + x)) (HA.link e (HA.add_zero r))))))
          (HA.add_succ s (S t * q + r)))
        (ih (S q) t 0 eq_refl))
      (fun u _ r e => HA.rewrite (fun n => HA.divided t n (Nat.divmod s t q u)) _ _
        (HA.link (HA.inside (Nat.add s) (HA.add_succ (S t * q) r)) (HA.add_succ s (S t * q + r)))
        (ih q u (S r) (HA.link e (HA.add_succ r u))))).

Definition HA.by_division (s t : nat) (P : nat -> Prop)
    (f : forall r u, t = r + u -> s = S t * Nat.div s (S t) + r -> P r) : P (Nat.modulo s (S t)) :=
  HA.ex_e _ _ (HA.dividing t s 0 t 0 eq_refl) (fun r => and_ind (fun e n =>
    HA.rewrite_back P _ _
      (HA.link (HA.inside (fun x => x - snd (Nat.divmod s t 0 t)) e) (HA.sub_added r _))
      (f r _ e (HA.link (HA.flip
        (HA.link (HA.inside (fun x => s + (x + 0)) (HA.mul_zero (S t))) (HA.add_zero s))) n)))).

Definition HA.division (s t : nat) : s = t * Nat.div s t + Nat.modulo s t :=
  HA.induction (fun t => s = t * Nat.div s t + Nat.modulo s t) eq_refl
    (fun t _ => HA.by_division s t (fun r => s = S t * Nat.div s (S t) + r) (fun _ _ _ n => n)) t.

Definition HA.mod_below (s t : nat) : Nat.modulo s (S t) < S t :=
  HA.by_division s t (fun r => r < S t) (fun r u e _ =>
    HA.lt_fold r (S t) (HA.ex_i (fun z => S t = r + S z) u
      (HA.link (HA.inside S e) (HA.flip (HA.add_succ r u))))).

Definition HA.ten (n : nat) : nat := Nat.tail_mul 10 n.

Definition HA.tail_add : forall a b, Nat.tail_add a b = a + b :=
  HA.induction (fun a => forall b, Nat.tail_add a b = a + b) (fun _ => eq_refl)
    (fun a ih b => HA.link (ih (S b)) (HA.add_succ a b)).

Definition HA.ten_times (n : nat) : HA.ten n = 10 * n :=
  HA.induction (fun k => forall r, Nat.tail_addmul r k n = r + k * n)
    (fun r => HA.flip (HA.add_zero r))
    (fun k ih r => HA.link (ih (Nat.tail_add n r))
      (HA.link (HA.inside (fun x => x + k * n) (HA.link (HA.tail_add n r) (HA.add_comm n r)))
        (HA.add_assoc r n (k * n)))) 10 0.

Definition HA.ten_add (a b : nat) : HA.ten (a + b) = HA.ten a + HA.ten b :=
  HA.link (HA.link (HA.ten_times (a + b)) (HA.mul_add 10 a b))
    (HA.flip (HA.both (HA.ten_times a) (HA.ten_times b))).

Definition HA.ten_mul (a b : nat) : HA.ten (a * b) = HA.ten a * b :=
  HA.link (HA.ten_times (a * b))
    (HA.flip (HA.link (HA.inside (fun x => x * b) (HA.ten_times a)) (HA.mul_assoc 10 a b))).

Fixpoint HA.value (l : list nat) : nat :=
  match l with nil => 0 | cons d l => d + HA.ten (HA.value l) end.

Fixpoint HA.digits (u : Decimal.uint) (l : list nat) : list nat :=
  match u with
  | Decimal.Nil => l
  | Decimal.D0 u => HA.digits u (cons 0 l)
  | Decimal.D1 u => HA.digits u (cons 1 l)
  | Decimal.D2 u => HA.digits u (cons 2 l)
  | Decimal.D3 u => HA.digits u (cons 3 l)
  | Decimal.D4 u => HA.digits u (cons 4 l)
  | Decimal.D5 u => HA.digits u (cons 5 l)
  | Decimal.D6 u => HA.digits u (cons 6 l)
  | Decimal.D7 u => HA.digits u (cons 7 l)
  | Decimal.D8 u => HA.digits u (cons 8 l)
  | Decimal.D9 u => HA.digits u (cons 9 l)
  end.

Definition HA.columns (n : Number.uint) : list nat :=
  match n with Number.UIntDecimal u => HA.digits u nil
  | Number.UIntHexadecimal _ => cons (Nat.of_num_uint n) nil end.

Definition HA.columns_value (n : Number.uint) : Nat.of_num_uint n = HA.value (HA.columns n) :=
  match n with
  | Number.UIntDecimal u =>
    let P u := forall l, Nat.of_uint_acc u (HA.value l) = HA.value (HA.digits u l) in
    let next d u (ih : P u) l :
      Nat.of_uint_acc u (d + Nat.tail_mul 10 (HA.value l)) = HA.value (HA.digits u (cons d l)) :=
      ih (cons d l) in
    Decimal.uint_ind P (fun _ => eq_refl) (next 0) (next 1) (next 2) (next 3) (next 4) (next 5)
      (next 6) (next 7) (next 8) (next 9) u nil
  | Number.UIntHexadecimal u => HA.flip (HA.add_zero (Nat.of_hex_uint u))
  end.

Fixpoint HA.plus (l m : list nat) : list nat :=
  match l, m with nil, _ => m | _, nil => l | cons a l, cons b m => cons (a + b) (HA.plus l m) end.

Definition HA.plus_value : forall l m, HA.value (HA.plus l m) = HA.value l + HA.value m :=
  list_ind (fun l => forall m, HA.value (HA.plus l m) = HA.value l + HA.value m) (fun _ => eq_refl)
    (fun a l ih => list_ind
      (fun m => HA.value (HA.plus (cons a l) m) = HA.value (cons a l) + HA.value m)
      (HA.flip (HA.add_zero _))
      (fun b m _ => HA.link
        (HA.inside (Nat.add (a + b)) (HA.link (HA.inside HA.ten (ih m)) (HA.ten_add _ _)))
        (HA.shuffle a b (HA.ten (HA.value l)) (HA.ten (HA.value m))))).

Fixpoint HA.scale (k : nat) (l : list nat) : list nat :=
  match k with 0 => nil | S k => HA.plus l (HA.scale k l) end.

Definition HA.scale_value (k : nat) (l : list nat) : HA.value (HA.scale k l) = k * HA.value l :=
  HA.induction (fun k => HA.value (HA.scale k l) = k * HA.value l) eq_refl
    (fun k ih => HA.link (HA.plus_value l (HA.scale k l)) (HA.inside (Nat.add (HA.value l)) ih)) k.

Fixpoint HA.times (l m : list nat) : list nat :=
  match l with nil => nil | cons a l => HA.plus (HA.scale a m) (cons 0 (HA.times l m)) end.

Definition HA.times_value (l m : list nat) : HA.value (HA.times l m) = HA.value l * HA.value m :=
  list_ind (fun l => HA.value (HA.times l m) = HA.value l * HA.value m) eq_refl
    (fun a l ih => HA.link (HA.plus_value (HA.scale a m) (cons 0 (HA.times l m)))
      (HA.link (HA.both (HA.scale_value a m) (HA.link (HA.inside HA.ten ih) (HA.ten_mul _ _)))
        (HA.flip (HA.add_mul a (HA.ten (HA.value l)) (HA.value m))))) l.

Definition HA.push (d : nat) (l : list nat) : list nat :=
  match d, l with 0, nil => nil | _, _ => cons d l end.

Definition HA.push_value (d : nat) (l : list nat) :
    HA.value (HA.push d l) = d + HA.ten (HA.value l) :=
  match d, l with 0, nil => eq_refl | _, _ => eq_refl end.

Fixpoint HA.carry (k : nat) (l : list nat) : list nat :=
  match l with
  | nil => HA.push k nil
  | cons d l => let p := Nat.divmod (k + d) 9 0 9 in HA.push (9 - snd p) (HA.carry (fst p) l)
  end.

Definition HA.carry_value : forall l k, HA.value (HA.carry k l) = k + HA.value l :=
  list_ind (fun l => forall k, HA.value (HA.carry k l) = k + HA.value l)
    (fun k => HA.push_value k nil)
    (fun d l ih k => let q := Nat.div (k + d) 10 in let r := Nat.modulo (k + d) 10 in
      HA.link (HA.link (HA.push_value r (HA.carry q l))
        (HA.inside (Nat.add r) (HA.link (HA.inside HA.ten (ih q)) (HA.ten_add _ _))))
        (HA.link (HA.flip (HA.add_assoc r (HA.ten q) (HA.ten (HA.value l))))
          (HA.link (HA.inside (fun x => x + HA.ten (HA.value l))
            (HA.link (HA.link (HA.add_comm r (HA.ten q))
              (HA.inside (fun x => x + r) (HA.ten_times q))) (HA.flip (HA.division (k + d) 10))))
            (HA.add_assoc k d (HA.ten (HA.value l)))))).

Fixpoint HA.equal (l m : list nat) : Prop :=
  match l, m with nil, nil => True
  | cons a l, cons b m => if Nat.eqb a b then HA.equal l m else False | _, _ => False end.

Definition HA.eqb_equal (C : Prop) : forall a b, (if Nat.eqb a b then C else False) -> a = b /\ C :=
  HA.induction (fun a => forall b, (if Nat.eqb a b then C else False) -> a = b /\ C)
    (HA.induction (fun b => (if Nat.eqb 0 b then C else False) -> 0 = b /\ C) (conj eq_refl)
      (fun _ _ => False_ind _))
    (fun a ih => HA.induction (fun b => (if Nat.eqb (S a) b then C else False) -> S a = b /\ C)
      (False_ind _)
      (fun b _ h => and_ind (fun e => conj (HA.inside S e)) (ih b h))).

Definition HA.equal_value : forall l m, HA.equal l m -> HA.value l = HA.value m :=
  list_ind (fun l => forall m, HA.equal l m -> HA.value l = HA.value m)
    (list_ind (fun m => HA.equal nil m -> 0 = HA.value m) (fun _ => eq_refl)
      (fun _ _ _ => False_ind _))
    (fun a l ih => list_ind (fun m => HA.equal (cons a l) m -> HA.value (cons a l) = HA.value m)
      (False_ind _)
      (fun b m _ h => and_ind (fun e rest => HA.both e (HA.inside HA.ten (ih m rest)))
        (HA.eqb_equal _ a b h))).

Definition HA.result (l : list nat) (c : Number.uint)
    (h : HA.equal (HA.carry 0 l) (HA.carry 0 (HA.columns c))) :
    HA.value l = Nat.of_num_uint c :=
  HA.link (HA.link (HA.flip (HA.carry_value l 0)) (HA.equal_value _ _ h))
    (HA.link (HA.carry_value (HA.columns c) 0) (HA.flip (HA.columns_value c))).

Definition HA.sum (a b c : Number.uint)
    (h : HA.equal (HA.carry 0 (HA.plus (HA.columns a) (HA.columns b)))
      (HA.carry 0 (HA.columns c))) :
    Nat.of_num_uint a + Nat.of_num_uint b = Nat.of_num_uint c :=
  HA.link (HA.link (HA.both (HA.columns_value a) (HA.columns_value b))
    (HA.flip (HA.plus_value _ _))) (HA.result _ c h).

Definition HA.is_product (a b c : Number.uint) : Prop :=
  HA.equal (HA.carry 0 (HA.times (HA.columns a) (HA.columns b))) (HA.carry 0 (HA.columns c)).

Definition HA.product (a b c : Number.uint) (h : HA.is_product a b c) :
    Nat.of_num_uint a * Nat.of_num_uint b = Nat.of_num_uint c :=
  HA.link (HA.link (HA.link (HA.inside (fun x => x * Nat.of_num_uint b) (HA.columns_value a))
    (HA.inside (Nat.mul _) (HA.columns_value b)))
    (HA.flip (HA.times_value _ _))) (HA.result _ c h).
