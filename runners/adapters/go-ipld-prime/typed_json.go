// Between IPLD nodes and jsonassay's typed JSON.

package main

import (
	"encoding/hex"
	"encoding/json"
	"strconv"
	"strings"

	"github.com/ipfs/go-cid"
	"github.com/ipld/go-ipld-prime/datamodel"
	"github.com/ipld/go-ipld-prime/fluent/qp"
	cidlink "github.com/ipld/go-ipld-prime/linking/cid"
	"github.com/ipld/go-ipld-prime/node/basicnode"
)

var floatNames = strings.NewReplacer("+Inf", "Infinity", "-Inf", "-Infinity")

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func writeTyped(node datamodel.Node) ([]byte, error) {
	return json.Marshal(toTyped(node))
}

func toTyped(node datamodel.Node) any {
	items := []any{}
	switch node.Kind() {
	case datamodel.Kind_Bool:
		return must(node.AsBool())
	case datamodel.Kind_String:
		return must(node.AsString())
	case datamodel.Kind_Int:
		return map[string]any{"int": strconv.FormatInt(must(node.AsInt()), 10)}
	case datamodel.Kind_Float:
		text := strconv.FormatFloat(must(node.AsFloat()), 'g', -1, 64)
		return map[string]any{"float": floatNames.Replace(text)}
	case datamodel.Kind_Bytes:
		return map[string]any{"bytes": hex.EncodeToString(must(node.AsBytes()))}
	case datamodel.Kind_Link:
		return map[string]any{"link": hex.EncodeToString([]byte(must(node.AsLink()).Binary()))}
	case datamodel.Kind_List:
		for index := int64(0); index < node.Length(); index++ {
			items = append(items, toTyped(must(node.LookupByIndex(index))))
		}
		return items
	case datamodel.Kind_Map:
		for members := node.MapIterator(); !members.Done(); {
			key, value, err := members.Next()
			items = append(items, []any{toTyped(must(key, err)), toTyped(value)})
		}
		return map[string]any{"map": items}
	}
	return nil
}

func readTyped(input []byte) (datamodel.Node, error) {
	var typed any
	if err := json.Unmarshal(input, &typed); err != nil {
		return nil, err
	}
	// BuildList returns a panic as an error, so a value that no node can hold is refused.
	holder, err := qp.BuildList(basicnode.Prototype.Any, 1, func(list datamodel.ListAssembler) {
		qp.ListEntry(list, fromTyped(typed))
	})
	if err != nil {
		return nil, err
	}
	return holder.LookupByIndex(0)
}

func fromTyped(typed any) qp.Assemble {
	switch typed := typed.(type) {
	case bool:
		return qp.Bool(typed)
	case string:
		return qp.String(typed)
	case []any:
		return qp.List(int64(len(typed)), func(list datamodel.ListAssembler) {
			for _, item := range typed {
				qp.ListEntry(list, fromTyped(item))
			}
		})
	case map[string]any:
		return fromWrapper(typed)
	}
	return qp.Null()
}

func fromWrapper(wrapper map[string]any) qp.Assemble {
	if text, found := wrapper["int"].(string); found {
		return qp.Int(must(strconv.ParseInt(text, 10, 64)))
	}
	if text, found := wrapper["float"].(string); found {
		return qp.Float(must(strconv.ParseFloat(text, 64)))
	}
	if text, found := wrapper["bytes"].(string); found {
		return qp.Bytes(must(hex.DecodeString(text)))
	}
	if text, found := wrapper["link"].(string); found {
		return qp.Link(cidlink.Link{Cid: must(cid.Cast(must(hex.DecodeString(text))))})
	}
	pairs := wrapper["map"].([]any)
	return qp.Map(int64(len(pairs)), func(members datamodel.MapAssembler) {
		for _, pair := range pairs {
			qp.MapEntry(members, pair.([]any)[0].(string), fromTyped(pair.([]any)[1]))
		}
	})
}
