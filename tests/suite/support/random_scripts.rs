//! Random terms of SMT-LIB, on integers, data, declared sorts and recursive functions.

use fastrand::Rng;
use itertools::Itertools;

pub const DEFINITIONS: &str = "
(declare-sort U 0)
(declare-datatypes ((L 0)) (((nil) (cons (hd Int) (tl L)))))
(declare-datatypes ((C 0)) (((red) (green) (blue))))
(declare-datatypes ((P 0)) (((pair (fst Int) (snd Bool)))))
(declare-datatypes ((N 0)) (((zero) (succ (pred N)))))
(define-fun larger ((a Int) (b Int)) Int (ite (< a b) b a))
(define-fun-rec len ((a L)) Int (ite ((_ is nil) a) 0 (+ 1 (len (tl a)))))
(define-fun-rec app ((a L) (b L)) L (ite ((_ is nil) a) b (cons (hd a) (app (tl a) b))))
";

pub const FUNCTIONS: &str = "(declare-fun f (Int) Int) (declare-fun g (U) U) (declare-fun q (L Int) Bool)";
pub const SORTS: [&str; 7] = ["Int", "Bool", "L", "C", "P", "N", "U"];

/// For each sort, its terms with `?` before the sort of each operand.
const FORMS: [(&str, &[&str]); 7] = [
    (
        "Int",
        &[
            "(+ ?Int ?Int)",
            "(- ?Int ?Int)",
            "(* 3 ?Int)",
            "(div ?Int ?Int)",
            "(mod ?Int 3)",
            "(abs ?Int)",
            "(ite ?Bool ?Int ?Int)",
            "(larger ?Int ?Int)",
            "(f ?Int)",
            "(hd ?L)",
            "(len ?L)",
            "(fst ?P)",
            "(let ((v ?Int)) (+ v v))",
            "0",
            "1",
            "7",
            "(- 4)",
            "100",
        ],
    ),
    (
        "Bool",
        &[
            "(< ?Int ?Int)",
            "(<= ?Int ?Int ?Int)",
            "(= ?Int ?Int)",
            "(distinct ?Int ?Int ?Int)",
            "(not ?Bool)",
            "(and ?Bool ?Bool)",
            "(or ?Bool ?Bool)",
            "(=> ?Bool ?Bool)",
            "(xor ?Bool ?Bool)",
            "(= ?L ?L)",
            "(= ?U ?U)",
            "(distinct ?U ?U)",
            "(distinct ?C ?C ?C)",
            "(= ?P ?P)",
            "(= ?N ?N)",
            "((_ is cons) ?L)",
            "(snd ?P)",
            "(q ?L ?Int)",
            "(exists ((v Int)) (= (* 2 v) ?Int))",
            "(forall ((v Int)) (>= (f v) ?Int))",
        ],
    ),
    ("L", &["nil", "(cons ?Int ?L)", "(tl ?L)", "(app ?L ?L)", "(ite ?Bool ?L ?L)"]),
    ("C", &["red", "green", "(ite ?Bool blue ?C)"]),
    ("P", &["(pair ?Int ?Bool)"]),
    ("N", &["zero", "(succ ?N)", "(pred ?N)"]),
    ("U", &["(g ?U)", "(ite ?Bool ?U ?U)"]),
];

pub struct Terms {
    pub random: Rng,
    /// Each with its sort.
    pub constants: Vec<(String, &'static str)>,
}

impl Terms {
    pub fn of(&mut self, sort: &str, depth: usize) -> String {
        if depth == 0 || sort != "Bool" && self.random.bool() {
            let fitting = self.constants.iter().filter(|(_, own)| *own == sort).collect_vec();
            return self.random.choice(fitting).unwrap().0.clone();
        }
        let forms = FORMS.iter().find(|(own, _)| *own == sort).unwrap().1;
        let mut parts = self.random.choice(forms).unwrap().split('?');
        let mut term = parts.next().unwrap().to_owned();
        for part in parts {
            let (own, rest) = part.split_at(part.find([' ', ')']).unwrap());
            term += &(self.of(own, depth - 1) + rest);
        }
        term
    }

    pub fn declaration(&mut self, sort: &'static str) -> String {
        let name = format!("c{}", self.constants.len());
        self.constants.push((name.clone(), sort));
        format!("(declare-const {name} {sort})\n")
    }
}
