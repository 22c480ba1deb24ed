use crate::limits::CYCLE_EXIT;
use crate::number::{Number, larger};

/// How alternative ways into a cell are combined. It is all that tells Viterbi from forward.
pub(crate) trait Semiring {
    fn combine<N: Number>(left: N, right: N) -> N;

    /// The products of some pairs, combined.
    fn of_products<'a, N: Number>(pairs: impl Iterator<Item = (&'a N, &'a N)>) -> N;

    /// No lap, one lap, two laps… of a loop, combined. `None` if that has no value.
    fn repeated<N: Number>(lap: &N) -> Option<N>;

    #[inline]
    fn total<N: Number>(terms: impl Iterator<Item = N>) -> N {
        terms.fold(N::zero(), Self::combine)
    }
}

/// Forward and backward add the ways up.
pub(crate) struct Sum;

/// Viterbi keeps the best way.
pub(crate) struct Max;

impl Semiring for Sum {
    #[inline]
    fn combine<N: Number>(left: N, right: N) -> N {
        left.plus(&right)
    }

    #[inline]
    fn of_products<'a, N: Number>(pairs: impl Iterator<Item = (&'a N, &'a N)>) -> N {
        N::sum_of_products(pairs)
    }

    fn repeated<N: Number>(lap: &N) -> Option<N> {
        let exit = N::one().minus(lap);
        N::one().over(&exit).filter(|_| exit.to_wide().to_f64() >= CYCLE_EXIT)
    }
}

impl Semiring for Max {
    #[inline]
    fn combine<N: Number>(left: N, right: N) -> N {
        larger(left, right)
    }

    #[inline]
    fn of_products<'a, N: Number>(pairs: impl Iterator<Item = (&'a N, &'a N)>) -> N {
        N::largest_product(pairs)
    }

    fn repeated<N: Number>(_lap: &N) -> Option<N> {
        Some(N::one())
    }
}
