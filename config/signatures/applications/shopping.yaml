# Shops, delivery and payments.

- application: amazon
  category: shopping
  domains: [
    amazon.com, amazon.co.uk, amazon.de, amazon.fr, amazon.it, amazon.es, amazon.nl, amazon.se, amazon.pl, amazon.ca,
    amazon.co.jp, amazon.in, amazon.cn, amazon.sg, amazon.ae, amazon.sa, amazon.eg, amazon.com.au, amazon.com.br,
    amazon.com.mx, amazon.com.tr, amazon.com.be, amazon.dev, media-amazon.com, ssl-images-amazon.com, images-amazon.com,
    amzn.to, amzn.com, a2z.com, amazontrust.com
    ]

- application: ebay
  category: shopping
  domains: [
    ebay.com, ebay.co.uk, ebay.de, ebay.fr, ebay.it, ebay.es, ebay.nl, ebay.ca, ebay.at, ebay.ch, ebay.ie, ebay.pl,
    ebay.com.au, ebayimg.com, ebaystatic.com, ebaydesc.com, ebayrtm.com, ebaycdn.net
    ]

- application: alibaba
  category: shopping
  domains: [alibaba.com, alibaba-inc.com, 1688.com, alicdn.com, aliapp.org, mmstat.com, aliyun.com, alibabacloud.com]

- application: aliexpress
  category: shopping
  domains: [aliexpress.com, aliexpress.us, aliexpress.ru, aliexpress-media.com]

- application: taobao
  category: shopping
  domains: [taobao.com, tmall.com, tbcdn.cn, taobaocdn.com]

- application: alipay
  category: shopping
  domains: [alipay.com, alipayobjects.com]

- application: jd
  category: shopping
  domains: [jd.com, jd.hk, 360buyimg.com]

- application: pinduoduo
  category: shopping
  domains: [pinduoduo.com, yangkeduo.com, pddpic.com]

- application: meituan
  category: shopping
  domains: [meituan.com, meituan.net, dianping.com]

- application: temu
  category: shopping
  domains: [temu.com, kwcdn.com]

- application: shein
  category: shopping
  domains: [shein.com, ltwebstatic.com]

- application: shopee
  category: shopping
  domains: [
    shopee.com, shopee.sg, shopee.tw, shopee.vn, shopee.ph, shopee.co.id, shopee.co.th, shopee.com.my, shopee.com.br,
    shopeemobile.com, susercontent.com
    ]

- application: lazada
  category: shopping
  domains: [lazada.com, lazada.sg, lazada.vn, lazada.co.id, lazada.co.th, lazada.com.my, lazada.com.ph, lazcdn.com]

- application: rakuten
  category: shopping
  domains: [rakuten.com, rakuten.co.jp, r10s.jp]

- application: mercari
  category: shopping
  domains: [mercari.com, mercdn.net]

- application: coupang
  category: shopping
  domains: [coupang.com, coupangcdn.com]

- application: flipkart
  category: shopping
  domains: [flipkart.com, flixcart.com]

- application: mercado-libre
  category: shopping
  domains: [mercadolibre.com, mercadolibre.com.ar, mercadolibre.com.mx, mercadolivre.com.br, mlstatic.com]

- application: walmart
  category: shopping
  domains: [walmart.com, walmartimages.com]

- application: target
  category: shopping
  domains: [target.com]

- application: best-buy
  category: shopping
  domains: [bestbuy.com, bbystatic.com]

- application: etsy
  category: shopping
  domains: [etsy.com, etsystatic.com]

- application: shopify
  category: shopping
  domains: [shopify.com, myshopify.com, shopifycdn.com, shopifysvc.com]

- application: ikea
  category: shopping
  domains: [ikea.com]

- application: zalando
  category: shopping
  domains: [zalando.com, zalando.de, zalando.fr, zalando.it, zalando.co.uk, ztat.net]

- application: vinted
  category: shopping
  domains: [vinted.com, vinted.net, vinted.fr, vinted.de, vinted.co.uk]

- application: allegro
  category: shopping
  domains: [allegro.pl, allegroimg.com]

- application: ozon
  category: shopping
  domains: [ozon.ru, ozone.ru]

- application: wildberries
  category: shopping
  domains: [wildberries.ru, wb.ru, wbbasket.ru]

- application: yandex-market
  category: shopping
  domains: [market.yandex.ru, market.yandex.kz, market.yandex.by, market.yandex.net]

- application: doordash
  category: shopping
  domains: [doordash.com, cdn4dd.com]

- application: deliveroo
  category: shopping
  domains: [deliveroo.com, deliveroo.co.uk, deliveroo.fr]

- application: paypal
  category: shopping
  domains: [paypal.com, paypalobjects.com, paypal.me, venmo.com]

- application: stripe
  category: shopping
  domains: [stripe.com, stripe.network, stripecdn.com]

- application: klarna
  category: shopping
  domains: [klarna.com, klarnacdn.net]
