//! Values of each sort to test with. They are the same on every run.

use dashu_int::UBig;
use fastrand::Rng;
use itertools::Itertools;

use crate::logic::{Sort, SortKind, Store, Symbol};
use crate::prover::{Call, Calls, code_of, encoded, small_values};
use crate::support::{Map, deep};

/// A pool starts with this many of the smallest values, and has this many in all.
const SMALLEST: usize = 8;
const IN_A_POOL: usize = 200;
const LARGEST_SIZE: usize = 7;
/// A function is a number from here on, which no place among the calls is. Its values are a hash.
const FIRST_FUNCTION: u64 = 1 << 40;

pub(super) fn is_made_up(function: &UBig) -> bool {
    *function >= FIRST_FUNCTION.into()
}

#[derive(Default)]
pub(super) struct Samples {
    pools: Map<Sort, Vec<UBig>>,
    /// How deep the shallowest value of each datatype is.
    depths: Map<Sort, usize>,
}

/// Makes one random value.
struct Maker<'m> {
    store: &'m Store,
    calls: &'m mut Calls,
    depths: &'m Map<Sort, usize>,
    random: &'m mut Rng,
    /// How many different numbers it uses.
    range: u32,
    /// If set, the numbers rise from left to right, so that a list is sorted and a tree a search tree.
    last_number: Option<u32>,
}

impl Samples {
    /// One of the first of a pool that has been filled.
    pub(super) fn small(&self, sort: Sort, choice: usize) -> Option<UBig> {
        self.pools.get(&sort).map(|pool| pool[choice % (2 * SMALLEST)].clone())
    }

    /// The smaller come first.
    pub(super) fn pool(&mut self, store: &Store, calls: &mut Calls, sort: Sort) -> &[UBig] {
        if !self.pools.contains_key(&sort) {
            let mut random = Rng::with_seed(0);
            let mut pool = small_values(store, calls, sort);
            pool.truncate(SMALLEST);
            while pool.len() < IN_A_POOL {
                let size = random.u32(1..=(2 + (LARGEST_SIZE - 1) * pool.len() / IN_A_POOL) as u32) as usize;
                pool.push(self.random_value(store, calls, sort, size, &mut random));
            }
            self.pools.insert(sort, pool);
        }
        &self.pools[&sort]
    }

    /// With about as many constructors as its size, or a number that is not much larger.
    pub(super) fn random_value(
        &mut self,
        store: &Store,
        calls: &mut Calls,
        sort: Sort,
        size: usize,
        random: &mut Rng,
    ) -> UBig {
        self.find_depths(store, sort);
        let is_data = store.datatype_of(sort).is_some();
        let range = if is_data { random.u32(2..=size as u32 + 3) } else { size as u32 + 3 };
        let last_number = (is_data && random.u8(..3) == 0).then(|| random.u32(..3));
        Maker { store, calls, depths: &self.depths, random, range, last_number }.value(sort, size)
    }

    fn find_depths(&mut self, store: &Store, sort: Sort) {
        if self.depths.contains_key(&sort) {
            return;
        }
        let mut open = store.held_sorts([sort]);
        open.retain(|own| !self.depths.contains_key(own));
        while !open.is_empty() {
            let depth = |own: Sort| {
                let depths =
                    store.constructors(own).iter().filter_map(|&made| depth_of(store, &self.depths, made));
                if store.constructors(own).is_empty() { Some(0) } else { depths.min() }
            };
            let found = open.iter().filter_map(|&own| Some((own, depth(own)?))).collect_vec();
            self.depths.extend(found);
            open.retain(|own| !self.depths.contains_key(own));
        }
    }
}

fn depth_of(store: &Store, depths: &Map<Sort, usize>, constructor: Symbol) -> Option<usize> {
    store
        .argument_sorts(constructor)
        .iter()
        .try_fold(0, |depth, field| Some(depth.max(depths.get(field)? + 1)))
}

impl Maker<'_> {
    fn value(&mut self, sort: Sort, size: usize) -> UBig {
        match self.store.sort_kind(sort) {
            SortKind::Nat | SortKind::Parameter(_) | SortKind::Uninterpreted(_) => self.number().into(),
            SortKind::Int => code_of((i64::from(self.number()) - i64::from(self.range / 3)).into()),
            SortKind::Function(..) => (FIRST_FUNCTION + self.random.u64(..1_000)).into(),
            SortKind::Data(..) => deep(|| self.constructed(sort, size)),
        }
    }

    fn number(&mut self) -> u32 {
        let Some(last) = &mut self.last_number else { return self.random.u32(..self.range) };
        *last += self.random.u32(..3);
        *last
    }

    fn constructed(&mut self, sort: Sort, size: usize) -> UBig {
        let store = self.store;
        let family = store.family(sort);
        let is_recursive = |field: &Sort| family.contains(field);
        let recursive_fields =
            |own: Symbol| store.argument_sorts(own).iter().filter(|own| is_recursive(own)).count();
        let ends = |own: Symbol| {
            recursive_fields(own) == 0 || depth_of(store, self.depths, own) <= Some(self.depths[&sort])
        };
        let all = store.constructors(sort);
        let fitting =
            all.iter().copied().filter(|&own| if size == 0 { ends(own) } else { recursive_fields(own) > 0 });
        let fitting = fitting.collect_vec();
        let choices = if fitting.is_empty() { all } else { &fitting };
        let constructor = choices[self.random.u32(..choices.len() as u32) as usize];
        let mut left = size.saturating_sub(1);
        let mut sharers = recursive_fields(constructor);
        let mut fields = Vec::new();
        for field in store.argument_sorts(constructor) {
            let most = if is_recursive(field) {
                left
            } else if fitting.is_empty() {
                size
            } else {
                size.min(3)
            };
            let is_last = is_recursive(field) && sharers == 1;
            let own = if is_last { most } else { self.random.u32(..=most as u32) as usize };
            if is_recursive(field) {
                left -= own;
                sharers -= 1;
            }
            fields.push(self.value(*field, own));
        }
        encoded(self.calls, Call(constructor, fields.into()))
    }
}
