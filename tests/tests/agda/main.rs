//! Agda accepts what polycert exports, and rejects falsified copies.

mod cases;
mod gcds;
mod goals;
mod macros;
mod plans;
mod projects;
mod terms;
mod theorems;
mod users;
