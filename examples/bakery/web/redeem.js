export const redeem = `
  import "Bakery"

  transaction {
    prepare(customer: AuthAccount) {
      let card = customer.borrow<&Bakery.Card>(from: Bakery.CardStoragePath) ?? panic("You have no card")
      card.redeem()
    }
  }
`;
