Definition HA.int_add_comm (i j : Z) : (i + j = j + i)%Z := BinInt.Z.add_comm i j.

Definition HA.int_add_assoc (i j k : Z) : (i + j + k = i + (j + k))%Z :=
  eq_sym (BinInt.Z.add_assoc i j k).

Definition HA.int_add_zero (i : Z) : (i + 0 = i)%Z := BinInt.Z.add_0_r i.

Definition HA.int_mul_comm (i j : Z) : (i * j = j * i)%Z := BinInt.Z.mul_comm i j.

Definition HA.int_mul_assoc (i j k : Z) : (i * j * k = i * (j * k))%Z :=
  eq_sym (BinInt.Z.mul_assoc i j k).

Definition HA.int_mul_one (i : Z) : (i * 1 = i)%Z := BinInt.Z.mul_1_r i.

Definition HA.int_mul_add (i j k : Z) : (i * (j + k) = i * j + i * k)%Z :=
  BinInt.Z.mul_add_distr_l i j k.

Definition HA.int_add_neg (i : Z) : (i + - i = 0)%Z := BinInt.Z.add_opp_diag_r i.

Definition HA.int_sub_eq (i j : Z) : (i - j = i + - j)%Z := eq_refl.

Definition HA.int_both {a b c d : Z} (e : a = b) (f : c = d) : (a + c = b + d)%Z :=
  f_equal2 BinInt.Z.add e f.

Definition HA.int_times {a b : Z} (e : a = b) (c : Z) : (a * c = b * c)%Z :=
  f_equal (fun x => x * c)%Z e.

Definition HA.int_of_succ (n : nat) : BinInt.Z.of_nat (S n) = (BinInt.Z.of_nat n + 1)%Z :=
  match n with 0 => eq_refl | S m => f_equal BinNums.Zpos (eq_sym (BinPos.Pos.add_1_r _)) end.

Definition HA.int_of_add (m n : nat) :
    BinInt.Z.of_nat (m + n) = (BinInt.Z.of_nat m + BinInt.Z.of_nat n)%Z :=
  nat_ind (fun m => BinInt.Z.of_nat (m + n) = (BinInt.Z.of_nat m + BinInt.Z.of_nat n)%Z) eq_refl
    (fun m ih => eq_trans (eq_trans (HA.int_of_succ (m + n)) (HA.int_both ih eq_refl))
      (eq_trans (BinInt.Z.add_shuffle0 _ _ _) (HA.int_both (eq_sym (HA.int_of_succ m)) eq_refl))) m.

Definition HA.int_of_mul (m n : nat) :
    BinInt.Z.of_nat (m * n) = (BinInt.Z.of_nat m * BinInt.Z.of_nat n)%Z :=
  nat_ind (fun m => BinInt.Z.of_nat (m * n) = (BinInt.Z.of_nat m * BinInt.Z.of_nat n)%Z) eq_refl
    (fun m ih => eq_trans (eq_trans (HA.int_of_add n (m * n)) (HA.int_add_comm _ _))
      (eq_trans (HA.int_both ih eq_refl) (eq_sym
        (eq_trans (HA.int_times (HA.int_of_succ m) _) (BinInt.Z.mul_succ_l _ _))))) m.

Definition HA.int_natural (n : nat) : (0 <= BinInt.Z.of_nat n)%Z :=
  match n with 0 => BinInt.Z.le_refl 0 | S _ => BinInt.Pos2Z.is_nonneg _ end.

Definition HA.int_of_positive (p : BinNums.positive) :
    BinInt.Z.of_nat (BinPos.Pos.to_nat p) = BinNums.Zpos p :=
  ex_ind (fun n (e : BinPos.Pos.to_nat p = S n) => eq_trans (f_equal BinInt.Z.of_nat e)
    (f_equal BinNums.Zpos (Pnat.SuccNat2Pos.inv n p e))) (Pnat.Pos2Nat.is_succ p).

Definition HA.int_nat_cases (i : Z) :
    BinInt.Z.of_nat (BinInt.Z.to_nat i) = i \/ (i < 0)%Z /\ BinInt.Z.to_nat i = 0 :=
  match i with
  | BinNums.Z0 => or_introl eq_refl
  | BinNums.Zpos p => or_introl (HA.int_of_positive p)
  | BinNums.Zneg _ => or_intror (conj eq_refl eq_refl)
  end.

Definition HA.int_to_nat (n : nat) : BinInt.Z.to_nat (BinInt.Z.of_nat n) = n :=
  match n with 0 => eq_refl | S m => Pnat.SuccNat2Pos.id_succ m end.

Definition HA.int_le_of_gap (j i : Z) (n : nat) (e : j = (i + BinInt.Z.of_nat n)%Z) : (i <= j)%Z :=
  eq_ind _ (fun x => x <= j)%Z (eq_ind_r (BinInt.Z.le (i + 0))
    (proj1 (BinInt.Z.add_le_mono_l 0 _ i) (HA.int_natural n)) e) _ (HA.int_add_zero i).

Definition HA.int_le_elim (i j : Z) (h : (i <= j)%Z) : exists n, j = (i + BinInt.Z.of_nat n)%Z :=
  ex_intro _ (BinInt.Z.to_nat (j - i)) (or_ind
    (fun e => eq_sym (eq_trans (eq_trans (HA.int_add_comm i _) (HA.int_both e eq_refl))
      (BinInt.Z.sub_add i j)))
    (fun c => False_ind _ (proj1 (BinInt.Z.le_ngt _ _) (proj2 (BinInt.Z.le_0_sub i j) h) (proj1 c)))
    (HA.int_nat_cases (j - i))).

Definition HA.int_succ_le_of_lt (i j : Z) : (i < j -> i + 1 <= j)%Z := proj2 (BinInt.Z.le_succ_l i j).

Definition HA.int_lt_of_succ_le (i j : Z) : (i + 1 <= j -> i < j)%Z := proj1 (BinInt.Z.le_succ_l i j).

Definition HA.int_le_or_gt (i j : Z) : (i <= j \/ j < i)%Z := BinInt.Z.le_gt_cases i j.

Definition HA.int_eq_or_apart (i j : Z) : (i = j \/ i < j \/ j < i)%Z :=
  or_ind (fun h => or_intror (or_introl h))
    (or_ind (@or_introl _ _) (fun h => or_intror (or_intror h)))
    (BinInt.Z.lt_total i j).

Definition HA.int_le_add (a b c d : Z) : (a <= b -> c <= d -> a + c <= b + d)%Z :=
  BinInt.Z.add_le_mono a b c d.

Definition HA.int_le_mul (a b k : Z) (p : (a <= b)%Z) (q : (0 <= k)%Z) : (k * a <= k * b)%Z :=
  BinInt.Z.mul_le_mono_nonneg_l a b k q p.

Definition HA.int_abs_cases (i : Z) :
    (0 <= i /\ BinInt.Z.abs i = i \/ i < 0 /\ BinInt.Z.abs i = - i)%Z :=
  BinInt.Z.abs_spec i.

Definition HA.int_quotient (i j : Z) : Z :=
  (if BinInt.Z.ltb j 0 then - (i / - j) else i / j)%Z.

Definition HA.int_div_zero (i : Z) : (i / 0 = 0)%Z :=
  match i with BinNums.Z0 => eq_refl | _ => eq_refl end.

Definition HA.int_division (i j : Z) : (i = j * HA.int_quotient i j + i mod BinInt.Z.abs j)%Z :=
  let by_positive p := BinInt.Z.div_mod i (BinNums.Zpos p)
    (BinInt.Z.neq_sym _ _ (BinInt.Z.lt_neq _ _ (BinInt.Pos2Z.is_pos p))) in
  match j with
  | BinNums.Z0 => match i with BinNums.Z0 => eq_refl | _ => eq_refl end
  | BinNums.Zpos p => by_positive p
  | BinNums.Zneg p => eq_trans (by_positive p)
    (HA.int_both (eq_sym (BinInt.Z.mul_opp_opp (BinNums.Zpos p) _)) eq_refl)
  end.

Definition HA.int_mod_below (j i : Z) (h : (0 < j)%Z) :
    (0 <= i mod BinInt.Z.abs j /\ i mod BinInt.Z.abs j < j)%Z :=
  eq_ind_r (fun x => 0 <= i mod x /\ i mod x < j)%Z (BinInt.Z.mod_pos_bound i j h)
    (BinInt.Z.abs_eq j (BinInt.Z.lt_le_incl 0 j h)).

Definition HA.int_mod_neg (i j : Z) : (i mod BinInt.Z.abs (- j) = i mod BinInt.Z.abs j)%Z :=
  f_equal (BinInt.Z.modulo i) (BinInt.Z.abs_opp j).

Definition HA.int_pow_zero (i : Z) : (i ^ BinInt.Z.of_nat 0 = 1)%Z := eq_refl.

Definition HA.int_pow_succ (i : Z) (n : nat) :
    (i ^ BinInt.Z.of_nat (S n) = i ^ BinInt.Z.of_nat n * i)%Z :=
  eq_trans (f_equal (BinInt.Z.pow i) (HA.int_of_succ n))
    (eq_trans (BinInt.Z.pow_succ_r i _ (HA.int_natural n)) (HA.int_mul_comm i _)).

Fixpoint HA.int_value (l : list nat) : Z :=
  match l with nil => 0%Z | cons d l => (BinInt.Z.of_nat d + 10 * HA.int_value l)%Z end.

Definition HA.int_digits (n : Number.uint) (i : Z) (e : HA.int_value (HA.columns n) = i) :
    BinInt.Z.of_nat (Nat.of_num_uint n) = i :=
  eq_trans (f_equal BinInt.Z.of_nat (HA.columns_value n)) (eq_trans
    (list_ind (fun l => BinInt.Z.of_nat (HA.value l) = HA.int_value l) eq_refl
      (fun d l ih => eq_trans (HA.int_of_add d (HA.ten (HA.value l))) (HA.int_both eq_refl
        (eq_trans (f_equal BinInt.Z.of_nat (HA.ten_times (HA.value l)))
          (eq_trans (HA.int_of_mul 10 (HA.value l)) (f_equal (BinInt.Z.mul 10) ih)))))
      (HA.columns n)) e).

Definition HA.int_equality (i j : Z) : HA.Decision (i = j) := BinInt.Z.eq_dec i j.

Definition HA.int_beq : Z -> Z -> bool := BinInt.Z.eqb.

Definition HA.int_blt : Z -> Z -> bool := BinInt.Z.ltb.

Definition HA.int_ble : Z -> Z -> bool := BinInt.Z.leb.

Definition HA.int_bdivides (d m : Z) : bool := BinInt.Z.eqb (m mod BinInt.Z.abs d) 0.

Definition HA.int_tells {c : bool} {A : Prop} (e : c = true <-> A) : HA.tells c A :=
  HA.tells_via A (HA.tells_itself c) (proj1 e) (proj2 e).

Definition HA.int_tells_eq (i j : Z) : HA.tells (HA.int_beq i j) (i = j) :=
  HA.int_tells (BinInt.Z.eqb_eq i j).

Definition HA.int_tells_lt (i j : Z) : HA.tells (HA.int_blt i j) (i < j)%Z :=
  HA.int_tells (BinInt.Z.ltb_lt i j).

Definition HA.int_tells_le (i j : Z) : HA.tells (HA.int_ble i j) (i <= j)%Z :=
  HA.int_tells (BinInt.Z.leb_le i j).

Definition HA.int_gt_congr {i j : Z} : (i > j <-> j < i)%Z := BinInt.Z.gt_lt_iff i j.

Definition HA.int_ge_congr {i j : Z} : (i >= j <-> j <= i)%Z := BinInt.Z.ge_le_iff i j.

Definition HA.int_tells_gt (i j : Z) : HA.tells (HA.int_blt i j) (j > i)%Z :=
  HA.tells_via _ (HA.int_tells_lt i j) (proj2 HA.int_gt_congr) (proj1 HA.int_gt_congr).

Definition HA.int_tells_ge (i j : Z) : HA.tells (HA.int_ble i j) (j >= i)%Z :=
  HA.tells_via _ (HA.int_tells_le i j) (proj2 HA.int_ge_congr) (proj1 HA.int_ge_congr).

Definition HA.int_tells_divides (d m : Z) :
    HA.tells (HA.int_bdivides d m) (exists k, m = d * k)%Z :=
  let of_multiple p k := eq_trans (f_equal (fun x => x mod BinNums.Zpos p)%Z (HA.int_mul_comm _ k))
    (BinInt.Z.mod_mul k _ (BinInt.Z.neq_sym _ _ (BinInt.Z.lt_neq _ _ (BinInt.Pos2Z.is_pos p)))) in
  HA.tells_via _ (HA.int_tells_eq (m mod BinInt.Z.abs d) 0)
    (fun e => ex_intro _ (HA.int_quotient m d)
      (eq_trans (HA.int_division m d) (eq_trans (HA.int_both eq_refl e) (HA.int_add_zero _))))
    (ex_ind (fun k e => eq_ind_r (fun x => x mod BinInt.Z.abs d = 0)%Z
      match d return ((d * k) mod BinInt.Z.abs d = 0)%Z with
      | BinNums.Z0 => eq_refl
      | BinNums.Zpos p => of_multiple p k
      | BinNums.Zneg p => eq_trans
        (f_equal (fun x => x mod BinNums.Zpos p)%Z (BinInt.Z.mul_opp_comm (BinNums.Zpos p) k))
        (of_multiple p (- k)%Z)
      end e)).
