//! Alloy's types. The type of an expression is a union of products of signatures that is sure to
//! contain its value. It is worked out with the relational operators themselves, so an empty type
//! means an expression that is empty in every instance.

use smallvec::SmallVec;

/// With more products than this, a type is widened to one for each arity.
const MAX_PRODUCTS: usize = 128;

/// Signatures are numbered parents first, so one and all that extend it are a range of numbers.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Column {
    pub start: u32,
    pub end: u32,
}

impl Column {
    pub const NONE: Column = Column { start: 0, end: 0 };
    pub const UNIV: Column = Column { start: 0, end: u32::MAX };
    pub const INT: Column = Column { start: 0, end: 1 };

    fn meet(self, other: Column) -> Column {
        let (start, end) = (self.start.max(other.start), self.end.min(other.end));
        if start < end { Column { start, end } } else { Column::NONE }
    }

    pub fn contains(self, number: u32) -> bool {
        (self.start..self.end).contains(&number)
    }
}

pub type Product = SmallVec<[Column; 4]>;

/// A name with several meanings can have products of several arities. An empty product stays, as
/// `none -> none`, to keep its arity. A formula has the product with no columns.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Type(Vec<Product>);

fn is_empty(product: &Product) -> bool {
    product.contains(&Column::NONE)
}

fn meet(a: &[Column], b: &[Column]) -> Product {
    a.iter().zip(b).map(|(a, b)| a.meet(*b)).collect()
}

impl FromIterator<Product> for Type {
    fn from_iter<I: IntoIterator<Item = Product>>(products: I) -> Type {
        let normalise = |product: Product| {
            if is_empty(&product) { Product::from_elem(Column::NONE, product.len()) } else { product }
        };
        let mut products = Vec::from_iter(products.into_iter().map(normalise));
        products.sort_unstable_by(|a, b| (a.len(), is_empty(a), a).cmp(&(b.len(), is_empty(b), b)));
        products
            .dedup_by(|later, earlier| later.len() == earlier.len() && (later == earlier || is_empty(later)));
        if products.len() > MAX_PRODUCTS {
            let hull = |a: Product, b: Product| {
                let columns = a.iter().zip(&b);
                columns.map(|(a, b)| Column { start: a.start.min(b.start), end: a.end.max(b.end) }).collect()
            };
            let arities = products.chunk_by(|a, b| a.len() == b.len());
            products = arities.filter_map(|same| same.iter().cloned().reduce(hull)).collect();
        }
        Type(products)
    }
}

impl Type {
    pub fn of(columns: &[Column]) -> Type {
        Type(vec![columns.into()])
    }

    pub fn formula() -> Type {
        Type::of(&[])
    }

    /// The products that can have a tuple.
    pub fn products(&self) -> impl Iterator<Item = &Product> {
        self.0.iter().filter(|product| !is_empty(product))
    }

    pub fn is_empty(&self) -> bool {
        self.products().next().is_none()
    }

    /// The arities of its products. An ill-typed expression has none.
    pub fn arities(&self) -> impl Iterator<Item = usize> {
        self.0.chunk_by(|a, b| a.len() == b.len()).map(|same| same[0].len())
    }

    /// Whether this is the type of an operator whose operands do not fit.
    pub fn is_ill_typed(&self) -> bool {
        self.0.is_empty()
    }

    fn pairs<'a>(&'a self, other: &'a Type) -> impl Iterator<Item = (&'a Product, &'a Product)> {
        self.0.iter().flat_map(move |a| other.0.iter().map(move |b| (a, b)))
    }

    fn filter(&self, keep: impl Fn(&Product) -> bool) -> Type {
        Type(self.0.iter().filter(|product| keep(product)).cloned().collect())
    }

    pub fn relations(&self) -> Type {
        self.filter(|product| !product.is_empty())
    }

    /// The part that has an arity of `other`.
    pub fn shaped_like(&self, other: &Type) -> Type {
        self.filter(|product| other.arities().any(|arity| arity == product.len()))
    }

    /// Everything of the same arities.
    pub fn widened(&self) -> Type {
        self.arities().map(|arity| Product::from_elem(Column::UNIV, arity)).collect()
    }

    /// The relevance type: the part that matters where `wanted` is expected, or else all that has the right arity.
    pub fn narrowed(&self, wanted: &Type) -> Type {
        let common = self.intersection(wanted);
        if common.is_empty() { self.shaped_like(wanted) } else { common }
    }

    pub fn union_of<'a>(types: impl IntoIterator<Item = &'a Type>) -> Type {
        types.into_iter().flat_map(|ty| ty.0.iter().cloned()).collect()
    }

    pub fn union(&self, other: &Type) -> Type {
        Type::union_of([&self.shaped_like(other), &other.shaped_like(self)])
    }

    pub fn intersection(&self, other: &Type) -> Type {
        self.pairs(other).filter(|(a, b)| a.len() == b.len()).map(|(a, b)| meet(a, b)).collect()
    }

    pub fn meets(&self, other: &Type) -> bool {
        !self.intersection(other).is_empty()
    }

    pub fn product(&self, other: &Type) -> Type {
        self.pairs(other).map(|(a, b)| a.iter().chain(b).copied().collect()).collect()
    }

    /// Each pair of products side by side, with the two joined columns merged into one; and that column's index.
    fn joints<'a>(&'a self, other: &'a Type) -> impl Iterator<Item = (Product, usize)> {
        self.pairs(other).filter(|(a, b)| a.len() + b.len() > 2).map(|(a, b)| {
            let at = a.len() - 1;
            (a[..at].iter().copied().chain([a[at].meet(b[0])]).chain(b[1..].iter().copied()).collect(), at)
        })
    }

    pub fn join(&self, other: &Type) -> Type {
        let joined = |(mut columns, at): (Product, usize)| {
            if columns.remove(at) == Column::NONE {
                columns[0] = Column::NONE;
            }
            columns
        };
        self.joints(other).map(joined).collect()
    }

    /// The parts of the two sides of a join that make its `result`.
    pub fn join_sources(&self, other: &Type, result: &Type) -> [Type; 2] {
        let mut sources: [Vec<Product>; 2] = Default::default();
        for (joint, at) in self.joints(other) {
            for wanted in result.0.iter().filter(|wanted| wanted.len() + 1 == joint.len()) {
                let mut columns = wanted.clone();
                columns.insert(at, Column::UNIV);
                let mut columns = meet(&columns, &joint);
                if is_empty(&columns) {
                    columns.fill(Column::NONE);
                }
                sources[0].push(columns[..=at].into());
                sources[1].push(columns[at..].into());
            }
        }
        sources.map(Type::from_iter)
    }

    /// The parts of the two sides of a product that make its `result`.
    pub fn product_sources(&self, other: &Type, result: &Type) -> [Type; 2] {
        let mut sources: [Vec<Product>; 2] = Default::default();
        for (a, b) in self.pairs(other) {
            for wanted in result.0.iter().filter(|wanted| wanted.len() == a.len() + b.len()) {
                let sides = [meet(a, &wanted[..a.len()]), meet(b, &wanted[a.len()..])];
                let is_irrelevant = sides.iter().any(is_empty);
                for (list, side) in sources.iter_mut().zip(sides) {
                    list.push(if is_irrelevant {
                        Product::from_elem(Column::NONE, side.len())
                    } else {
                        side
                    });
                }
            }
        }
        sources.map(Type::from_iter)
    }

    /// The tuples whose first or last atom is in `set`.
    pub fn restricted(&self, set: &Type, is_first: bool) -> Type {
        let restrict = |(product, set): (&Product, &Product)| {
            let at = if is_first { 0 } else { product.len() - 1 };
            let mut product = product.clone();
            product[at] = product[at].meet(set[0]);
            product
        };
        self.pairs(set).filter(|(_, set)| set.len() == 1).map(restrict).collect()
    }

    pub fn column(&self, is_first: bool) -> Type {
        self.0
            .iter()
            .map(|product| Product::from_elem(product[if is_first { 0 } else { product.len() - 1 }], 1))
            .collect()
    }

    pub fn transpose(&self) -> Type {
        self.0
            .iter()
            .filter(|product| product.len() == 2)
            .map(|product| product.iter().rev().copied().collect())
            .collect()
    }

    pub fn closure(&self) -> Type {
        let mut paths = self.filter(|product| product.len() == 2);
        // Each round doubles the length of the paths, and none need be longer than there are products.
        for _ in 0..=MAX_PRODUCTS.ilog2() {
            paths = Type::union_of([&paths, &paths.join(&paths)]);
        }
        paths
    }

    /// The steps that lie on a path of the type `result`.
    pub fn closure_sources(&self, result: &Type) -> Type {
        let paths = self.closure();
        let is_used = |step: &Product| {
            let step = Type::of(step);
            let to_step = Type::union_of([&paths.join(&step), &step]);
            Type::union_of([&to_step.join(&paths), &to_step]).meets(result)
        };
        let steps = self.filter(|product| product.len() == 2);
        let used = steps.filter(is_used);
        if used.is_empty() { steps } else { used }
    }
}
